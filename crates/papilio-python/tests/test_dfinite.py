"""Series and recurrences, against SymPy."""

import math
import pickle
from fractions import Fraction

import pytest
import sympy

from papilio import Field, fmpz_poly
from papilio.dfinite import Sequence, Series, expand, factorial, linear_recurrence

P = 998244353


def expansion(text, n=9):
    x = sympy.Symbol("x")
    series = sympy.series(sympy.sympify(text), x, 0, n).removeO()
    return [series.coeff(x, i) for i in range(n)]


def test_series():
    f, g = Series("asin(x)"), Series([[-1], [1]], [1])
    for series, text in [
        (f**2 + g / 2, "asin(x)**2 + exp(x)/2"),
        (1 - f * g, "1 - asin(x)*exp(x)"),
        (-f.derivative() * fmpz_poly("x"), "-x/sqrt(1 - x**2)"),
        (g.integral().compose("x^2"), "exp(x**2) - 1"),
        (2 / Series("1 - 4x") ** Fraction(1, 2), "2/sqrt(1 - 4*x)"),
    ]:
        expected = expansion(text)
        assert pickle.loads(pickle.dumps(series)).terms(9) == expected
        assert series.terms(9, P).tolist() == [Field(P)(c) for c in expected]
        assert series.nth(8) == expected[8]
    assert Series.guess(f.terms(40)).terms(60) == f.terms(60)
    with pytest.raises(ValueError, match="D-finite"):
        Series("exp(exp(x) - 1)")


def test_any_power_series_is_expanded():
    for text in ["exp(exp(x) - 1)", "x/tan(x)", "2/(1 + sqrt(1 - 4*x))"]:
        expected = expansion(text)
        assert expand(text, 9) == expected
        assert expand(text, 9, P).tolist() == [Field(P)(c) for c in expected]
    catalan = "2/(1 + sqrt(1 - 4x))"
    assert expand(catalan, 9000, 7)[-1] == sympy.catalan(8999) % 7
    assert Series(catalan).nth(300) == sympy.catalan(300)
    with pytest.raises(ValueError, match="1:7: the quotient has a pole"):
        expand("cos(x)/x", 3)
    with pytest.raises(MemoryError):
        expand("tan(x)", 2**50)
    with pytest.raises(TypeError):
        expand([1, 2], 3)


def test_far_terms_and_guesses_of_quasi_polynomials():
    assert Series("x^5/((1 - x)(1 - x^5))").nth(10**12) == 10**12 // 5
    assert Sequence.guess([n // 5 for n in range(30)]).nth(100) == 20
    with pytest.raises(ValueError, match="confirmed"):
        Sequence.guess([n // 13 for n in range(30)])


@pytest.mark.parametrize("modulus", [None, P])
def test_sequences(modulus):
    def reduced(value):
        return value % modulus if modulus else value

    catalan = Sequence(["-(2n + 1)", "n/2 + 1"], [1], modulus)
    assert list(catalan.terms(30)) == [reduced(sympy.catalan(n)) for n in range(30)]
    assert catalan.nth(5000) == reduced(sympy.catalan(5000))
    assert catalan.nth(5000, P) == sympy.catalan(5000) % P
    assert pickle.loads(pickle.dumps(catalan)) == catalan
    assert Sequence.guess(catalan.terms(30), modulus) == catalan
    assert factorial(3000, modulus) == reduced(math.factorial(3000))
    assert linear_recurrence([1, 1], [0, 1], 9999, modulus) == reduced(sympy.fibonacci(9999))
    with pytest.raises(ValueError, match="undetermined"):
        Sequence([1, 1], [], modulus).terms(3)
