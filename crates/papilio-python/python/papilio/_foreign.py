"""The polynomials and containers of other packages, whose items are not what they seem.

They are known by the names of their classes, so that none of those packages is imported.
"""

from __future__ import annotations

import sys
from collections.abc import KeysView, Mapping
from collections.abc import Set as AbstractSet
from functools import lru_cache
from types import FrameType
from typing import Any

_POLY1D, _NUMPY_SERIES, _SYMPY_POLY = "numpy.poly1d", "numpy.ABCPolyBase", "sympy.Poly"
_MODULAR = {"flint.nmod_poly", "flint.fmpz_mod_poly"}
_FLINT_EXACT = {"flint.fmpz_poly", "flint.fmpq_poly"}
_EXACT = {*_FLINT_EXACT, "papilio.ExactPoly"}
_RESIDUES = {"flint.nmod", "flint.fmpz_mod"}
# Where poly1d, polyval and their kin are, in NumPy 1 and 2.
_DESCENDING_MODULES = ("numpy.lib.polynomial", "numpy.lib._polynomial_impl")


@lru_cache(maxsize=64)
def _classes(kind: type) -> frozenset[str]:
    """The package and the name of a class and of its bases."""
    return frozenset(f"{str(c.__module__).partition('.')[0]}.{c.__name__}" for c in kind.__mro__)


def _classes_of(value: object) -> frozenset[str]:
    kind: type = type(value)
    return _classes(kind)


def polynomial(value: Any, prime: int | None) -> Any:
    """The coefficients of a polynomial from the constant term up, or None for anything else."""
    classes = _classes_of(value)
    if _POLY1D in classes:
        return _whole(value.coeffs[::-1])
    if _NUMPY_SERIES in classes:
        if "numpy.Polynomial" not in classes or (value.domain != value.window).any():
            raise TypeError(
                f"the coefficients of this {type(value).__name__} are not those of the powers of "
                "x: use its convert(kind=numpy.polynomial.Polynomial)"
            )
        return _whole(value.coef)
    if _SYMPY_POLY in classes:
        if len(value.gens) != 1 or not value.gen.is_symbol:
            raise TypeError(f"expected a Poly in one variable, not one in {value.gens}")
        if value.domain.is_FiniteField:
            _check_modulus(value.get_modulus(), prime)
        return value.all_coeffs()[::-1]
    if classes & _MODULAR:
        _check_modulus(value.modulus(), prime)
        return [int(coeff) for coeff in value.coeffs()]
    return value.coeffs() if classes & _EXACT else None


def residue(value: Any, prime: int) -> int | None:
    """The integer that a residue stands for, or None for anything else."""
    if not _classes_of(value) & _RESIDUES:
        return None
    # An fmpz_mod has no other way to tell its modulus.
    modulus = int(value * 0 - 1) + 1
    if modulus != prime:
        raise ValueError(f"the residue has the modulus {modulus}, where {prime} is expected")
    return int(value)


def modulus_of(value: Any) -> int | None:
    """The modulus of a polynomial, if it has one."""
    classes = _classes_of(value)
    if _SYMPY_POLY in classes and value.domain.is_FiniteField:
        return int(value.get_modulus())
    return int(value.modulus()) if classes & _MODULAR else None


def is_twin(value: Any, prime: int | None) -> bool:
    """Whether this is a polynomial of python-flint modulo the prime, or without one over Z or Q."""
    return bool(_classes_of(value) & (_MODULAR | _FLINT_EXACT)) and modulus_of(value) == prime


def is_over_rationals(value: Any) -> bool:
    """Whether the ring of a polynomial without a modulus has fractions."""
    classes = _classes_of(value)
    return "flint.fmpq_poly" in classes or (_SYMPY_POLY in classes and value.domain.is_Field)


def _whole(coeffs: Any) -> Any:
    """NumPy's polynomials turn integers into floats. Those that cannot have been rounded go back."""
    if coeffs.dtype.kind == "f":
        bits = min(sys.modules["numpy"].finfo(coeffs.dtype).nmant + 1, 63)
        if (abs(coeffs) < 2.0**bits).all() and (coeffs.round() == coeffs).all():
            return coeffs.astype("int64")
    return coeffs


def _check_modulus(modulus: Any, prime: int | None) -> None:
    if int(modulus) != prime:
        wanted = "none" if prime is None else prime
        raise ValueError(f"the polynomial has the modulus {modulus}, where {wanted} is expected")


def coefficients(value: Any, prime: int | None) -> Any:
    """Those of a polynomial, or else the value, as a list of them."""
    if "pandas.Series" in _classes_of(value):
        labels = value.index
        if labels.dtype.kind in "iu" and list(labels) != list(range(len(labels))):
            raise ValueError(
                "the exponents may be the positions in this Series or its index: "
                "use its to_numpy(), or reindex it from 0"
            )
    found = polynomial(value, prime)
    return value if found is None else found


def check_array(value: Any) -> None:
    """Refuses a polynomial whose coefficients would pass for points or values."""
    if _classes_of(value) & {_POLY1D, _NUMPY_SERIES, _SYMPY_POLY}:
        raise TypeError(f"expected numbers, not a polynomial of the type {type(value).__name__}")


def check_list(value: Any) -> None:
    """Also refuses what gives its keys, its labels or a flattened matrix, or has no order."""
    check_array(value)
    classes = _classes_of(value)
    if "sympy.MatrixBase" in classes or "sympy.NDimArray" in classes:
        shape = value.shape
    else:
        shape = (value.nrows(), value.ncols()) if "flint.flint_mat" in classes else ()
    if (
        isinstance(value, str | bytes | Mapping)
        or (isinstance(value, AbstractSet) and not isinstance(value, KeysView))
        or "pandas.DataFrame" in classes
        or sum(length > 1 for length in shape) > 1
    ):
        raise TypeError(f"expected a sequence of numbers, not {type(value).__name__}")


def check_array_reader() -> None:
    """Keeps NumPy's own polynomial arithmetic from taking the coefficients of one of ours.

    It would read them from the top down, or in another basis, and it offers no hook to say so.
    That leaves a look at who asks for the array.
    """
    frame: FrameType | None = sys._getframe().f_back
    while frame is not None and (module := frame.f_globals.get("__name__", "")).startswith(
        "numpy."
    ):
        is_operator = module == "numpy.polynomial._polybase" and frame.f_code.co_name != "__init__"
        if is_operator or module in _DESCENDING_MODULES:
            raise TypeError(
                "NumPy would misread a polynomial of Papilio, whose coefficients run from the "
                "constant term up: convert NumPy's polynomial first, or pass coeffs()[::-1]"
            )
        frame = frame.f_back
