"""The polynomials and containers of other packages are read rightly, or refused."""

import operator
import subprocess
import sys
from fractions import Fraction
from types import MappingProxyType

import flint
import numpy as np
import pandas as pd
import pytest
import sympy
from numpy.polynomial import Chebyshev, Polynomial
from sympy.abc import x, y

from papilio import Field, approx, crt, fmpq_poly, fmpz_poly, nmod_poly, sparse
from papilio.dfinite import Sequence, linear_recurrence

P = 17
# Each is 5x^2 + 1.
POLYNOMIALS = [
    np.poly1d([5, 0, 1]),
    np.poly1d([5.0, 0.0, 1.0]),
    Polynomial([1, 0, 5]),
    Polynomial(np.array([1, 0, 5], object), domain=[0, 1], window=[0, 1]),
    sympy.Poly(5 * x**2 + 1),
    flint.fmpz_poly([1, 0, 5]),
    flint.fmpq_poly([1, 0, 5]),
]
OURS = [nmod_poly([1, 2, 3], P), fmpz_poly([1, 2, 3]), fmpq_poly([1, 2, 3])]


def like(ours, value):
    return nmod_poly(value, P) if isinstance(ours, nmod_poly) else type(ours)(value)


@pytest.mark.parametrize("poly", POLYNOMIALS, ids=repr)
def test_polynomials(poly):
    assert [like(ours, poly).coeffs() for ours in OURS] == [[1, 0, 5]] * 3
    assert OURS[0](poly) == OURS[0](nmod_poly("5x^2 + 1", P))
    assert approx.evaluate(poly, [2], 1e-9) == pytest.approx([21])
    assert approx.EvaluationPlan(3, [2], 1e-9)(poly) == pytest.approx([21])
    for modulus in (None, P):
        assert Sequence([poly, -1], [1], modulus) == Sequence(["5n^2 + 1", -1], [1], modulus)


@pytest.mark.parametrize("poly", POLYNOMIALS, ids=repr)
@pytest.mark.parametrize("apply", [operator.add, operator.sub, operator.mul])
@pytest.mark.parametrize("ours", OURS, ids=repr)
def test_operators(ours, apply, poly):
    same = like(ours, [1, 0, 5])
    assert apply(ours, poly) == apply(ours, same)
    # These two never leave the operation to the other side.
    if isinstance(poly, np.poly1d | sympy.Poly):
        with pytest.raises((TypeError, sympy.SympifyError), match="misread|poly"):
            apply(poly, ours)
    else:
        assert apply(poly, ours) == apply(same, ours)


@pytest.mark.parametrize("ours", OURS, ids=repr)
def test_numpy_gets_the_coefficients_only_where_it_reads_them_upwards(ours):
    assert np.atleast_1d(ours).tolist() == Polynomial(ours).coef.tolist() == [1, 2, 3]
    for misreader in (np.poly1d, np.roots, np.polyder, lambda f: np.polyval(f, 2)):
        with pytest.raises(TypeError, match="misread"):
            misreader(ours)
    with pytest.raises(TypeError, match="convert"):
        Chebyshev([1, 0, 5]) + ours


def test_a_modulus_must_match():
    for poly in [
        sympy.Poly(16 * x + 1, modulus=P),
        flint.nmod_poly([1, 16], P),
        flint.fmpz_mod_poly_ctx(P)([1, 16]),
    ]:
        assert nmod_poly(poly, P).coeffs() == [1, 16]
        for read in (fmpz_poly, lambda f: nmod_poly(f, 19), lambda f: nmod_poly(1, 19) + f):
            with pytest.raises(ValueError, match="modulus 17"):
                read(poly)


DIVISIONS = [operator.floordiv, operator.mod, divmod]


@pytest.mark.parametrize("apply", [operator.add, operator.sub, operator.mul, *DIVISIONS])
def test_operands_of_flint_on_either_side(apply):
    modular, integral, rational = OURS
    for ours, theirs, same in [
        (modular, flint.nmod(5, P), 5),
        (modular, flint.fmpz_mod_ctx(P)(5), 5),
        (modular, flint.fmpz(5), 5),
        (modular, flint.nmod_poly([1, 5], P), nmod_poly([1, 5], P)),
        (integral, flint.fmpz(2), 2),
        (integral, flint.fmpq(2), Fraction(2)),
        (integral, flint.fmpz_poly([1, 2]), fmpz_poly([1, 2])),
        (integral, flint.fmpq_poly([1, 2]), fmpq_poly([1, 2])),
        (rational, flint.fmpq(2, 3), Fraction(2, 3)),
    ]:
        assert repr(apply(ours, theirs)) == repr(apply(ours, same))
        assert repr(apply(theirs, ours)) == repr(apply(same, ours))
        assert ours * 0 + same == theirs and theirs == ours * 0 + same and ours != theirs
        assert ours.gcd(theirs) == ours.gcd(same) and ours(theirs) == ours(same)


def test_a_residue_must_have_the_modulus():
    assert nmod_poly([1, flint.nmod(3, P)], P) == nmod_poly(flint.nmod(3, P), P).left_shift(1) + 1
    for other in (flint.nmod(1, 15), flint.nmod_poly([1], 15), flint.fmpz_poly([1])):
        assert nmod_poly(1, P) != other
    with pytest.raises(ValueError, match="modulus 15"):
        nmod_poly([flint.nmod(1, 15)], P)


def test_arrays_hold_the_coefficients_exactly():
    for coeffs, dtype in [([], "i8"), ([-1, 2], "i8"), ([-1, 2**63], "O"), ([Fraction(1, 3)], "O")]:
        array = np.asarray(fmpq_poly(coeffs))
        assert (array.tolist(), array.dtype) == (coeffs, dtype)


@pytest.mark.parametrize(("ours", "domain"), list(zip(OURS, ["GF(17)", "ZZ", "QQ"], strict=True)))
def test_to_sympy_and_back(ours, domain):
    poly = ours.to_sympy()
    assert (poly.as_expr(), str(poly.domain)) == (3 * x**2 + 2 * x + 1, domain)
    assert ours.to_sympy(y) == ours.to_sympy("y") == poly.replace(x, y)
    assert like(ours, poly) == ours and like(ours, (ours - ours).to_sympy()) == 0


def test_forms_of_text():
    f = fmpq_poly("x^10/2 - x - 3")
    assert f.str(ascending=True, var=y) == "-3 - y + 1/2*y^10"
    assert f.to_sympy().as_expr() == x**10 / 2 - x - 3
    assert f._repr_latex_() == r"$\frac{1}{2} x^{10} - x - 3$"
    assert OURS[0]._repr_latex_() == r"$3 x^{2} + 2 x + 1 \pmod{17}$"
    assert fmpz_poly(range(1000))._repr_latex_() is None
    assert [eval(it.repr()) for it in (f, *OURS)] == [f, *OURS]
    assert repr(sparse.interpolate(lambda at, p: at[0] * at[1], [x, y], 10**9 + 7)).count("x*y")


def test_fractions():
    for poly in [sympy.Poly(x / 2 + 1), np.poly1d([Fraction(1, 2), 1])]:
        assert fmpq_poly(poly) == fmpz_poly(1) * poly == fmpq_poly("x/2 + 1")
        assert nmod_poly(poly, P).coeffs() == [1, 9]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (Chebyshev([1, 0, 5]), "convert"),
        (Polynomial([1, 0, 5], domain=[0, 1]), "convert"),
        (Polynomial([0.5]), "float"),
        (Polynomial([2**53 + 1]), "float"),
        (sympy.Poly(x + y), "one variable"),
        (sympy.Poly(1 / x + 1), "one variable"),
        (sympy.Poly(x * y, x), "Symbol"),
        (pd.Series({0: 1, 5: 3}), "index"),
        (pd.DataFrame([[5, 6]]), "DataFrame"),
        (sympy.Matrix([[1, 2], [3, 4]]), "Matrix"),
        (flint.fmpz_mat([[1, 2], [3, 4]]), "fmpz_mat"),
        (np.ma.array([1, 2], mask=[0, 1]), "mask|integer"),
        (np.ones((2, 2), int), "dimensions|integer"),
        (MappingProxyType({1: 2}), "mappingproxy"),
        ({1: 2}, "dict"),
        ({1, 2}, "set"),
        (b"1 2", "bytes"),
    ],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.parametrize("ours", OURS[:2], ids=repr)
def test_what_would_be_misread_is_refused(ours, value, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        like(ours, value)


def test_a_polynomial_is_no_list_of_values():
    for read in [
        Field(P).ntt,
        lambda values: crt(values, [3, 5]),
        lambda values: nmod_poly.interpolate([0, 1], values, P),
        lambda values: linear_recurrence(values, [0, 1], 5),
        lambda values: approx.evaluate([1], values, 1e-9),
    ]:
        with pytest.raises(TypeError, match="not a polynomial"):
            read(np.poly1d([2, 1]))


def test_a_failed_import_of_numpy_is_an_ordinary_exception():
    code = """
import sys; sys.modules["numpy"] = None
from papilio import *
for call in (lambda: nmod_poly(1, 2)([1]), lambda: sparse.interpolate(max, 1)):
    try:
        call()
    except ImportError:
        print("refused")
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "refused\n" * 2


def test_sequences_of_other_kinds():
    for value in [pd.Series([1, 2]), sympy.Matrix([1, 2]), {1: 0, 2: 0}.keys(), range(1, 3)]:
        assert nmod_poly(value, P).coeffs() == fmpz_poly(value).coeffs() == [1, 2]
    assert OURS[0](pd.Series({7: 0, 9: 1})).tolist() == [1, 6]
