"""Lets NumPy 1 open the pickles of release 0.1.0.

They hold arrays, and under NumPy 2 those name `numpy._core`, which NumPy 1 calls `numpy.core`. The
data are the same. A pickle names its class, and so imports Papilio, before it names the array.
"""

from __future__ import annotations

import sys
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_RENAMED = ("numpy._core", "numpy._core.multiarray", "numpy._core.numeric")


class _Aliases(MetaPathFinder, Loader):
    """Is the last to be asked, so it never hides a module that NumPy has."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in _RENAMED else None

    def exec_module(self, module: ModuleType) -> None:
        original = import_module(module.__name__.replace("._core", ".core"))
        vars(module)["__getattr__"] = partial(getattr, original)


def install() -> None:
    sys.meta_path.append(_Aliases())
