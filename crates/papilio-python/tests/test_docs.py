"""The docstrings, and the examples in them and in the manual."""

import doctest
import inspect
from pathlib import Path

import papilio

MODULES = [papilio, papilio.approx, papilio.dfinite, papilio.sparse]
NAMES = {name: getattr(module, name) for module in MODULES for name in module.__all__}


def check(text):
    example = doctest.DocTestParser().get_doctest(text, dict(NAMES), "example", None, 0)
    result = doctest.DocTestRunner().run(example)
    assert not result.failed
    return result.attempted


def test_docstrings():
    classes = [item for item in NAMES.values() if inspect.isclass(item)]
    methods = [getattr(it, name) for it in classes for name in dir(it) if name[0] != "_"]
    items = [*MODULES, *filter(callable, [*NAMES.values(), *methods])]
    assert [item for item in items if not item.__doc__] == []
    assert sum(check(item.__doc__) for item in items) > 5


def test_manual():
    manual = Path(__file__).parents[3] / "docs" / "python.md"
    assert check(manual.read_text(encoding="utf-8").replace("```", "")) > 5
