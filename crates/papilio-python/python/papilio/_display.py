"""Other forms of a polynomial. The texts start from its str(), which has no limit on digits."""

from __future__ import annotations

import re
from fractions import Fraction
from importlib import import_module
from typing import Any


def text(expression: str, ascending: bool, variable: object) -> str:
    if ascending:
        terms = expression.replace(" - ", " + -").split(" + ")
        expression = " + ".join(reversed(terms)).replace(" + -", " - ")
    return expression if variable is None else expression.replace("x", str(variable))


def latex(expression: str, prime: int | None) -> str:
    expression = re.sub(r"\^(\d+)", r"^{\1}", expression.replace("*", " "))
    expression = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", expression)
    return f"${expression}$" if prime is None else rf"${expression} \pmod{{{prime}}}$"


def to_sympy(coeffs: list[int | Fraction], domain: str, variable: object) -> Any:
    sympy = import_module("sympy")
    if variable is None or isinstance(variable, str):
        variable = sympy.Symbol(variable or "x")
    return sympy.Poly(coeffs[::-1], variable, domain=domain)
