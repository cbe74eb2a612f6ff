"""Polynomials modulo a prime, against python-flint."""

import pickle
import random
from fractions import Fraction

import flint
import numpy as np
import pytest

from papilio import DomainError, Field, SubproductTree, nmod_poly

P = 998244353
PRIMES = [2, 17, P, 2**61 - 1, 2**64 - 59]


def pair(p, length, start=()):
    coeffs = [*start, *(random.randrange(p) for _ in range(length - 1 - len(start))), 1]
    return nmod_poly(coeffs, p), flint.nmod_poly(coeffs, p)


def plain(value):
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    return plain(value.coeffs()) if hasattr(value, "coeffs") else int(value)


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("length", [3, 40, 700])
def test_the_same_code_gives_the_same_as_flint(p, length):
    def compute(f, g):
        small = g.truncate(4)
        return [
            (f + g, f - g, f * g, -f, 3 - f, 2 + f * 5, f**3, (f * g) / g),
            (divmod(f, g), f // g, f % g, f(5), f(small), f.compose_mod(small, g)),
            (f.gcd(g), f.xgcd(g), f.resultant(g), pow(f, 2**70 + 1, g), f.pow_mod(5, g)),
            (f.derivative(), f.left_shift(2), f.right_shift(2), f.mul_low(g, 9)),
            (f.inverse_series_trunc(length), f.pow_trunc(7, length)),
            (f.degree(), f.length(), len(f), f[1], f[10**6], list(f), f.modulus()),
            (f.leading_coefficient(), f.is_zero(), f == g, f - f == 0),
            (+f, 5 % f, 5 // f, divmod(5, f), 0 / f, f.gcd(0), f.xgcd(1), f.compose(small)),
            ((f * f).sqrt() ** 2, (f * f).deflation(), f.pow_mod(3, g, None)),
            (f.reverse(), f.reverse(2), f.is_one(), (f / f).is_one(), f.is_gen(), f.is_constant()),
        ]

    ours, theirs = zip(pair(p, 2 * length, [1]), pair(p, length), strict=True)
    assert plain(compute(*ours)) == plain(compute(*theirs))


@pytest.mark.parametrize("p", PRIMES)
def test_roots_and_factors(p):
    (f, flint_f), (g, flint_g) = pair(p, 60, [0]), pair(p, 5)
    ours, theirs = -f * g**2, -flint_f * flint_g**2
    for method in ["factor", "factor_squarefree"]:
        (unit, factors), expected = (plain(getattr(it, method)()) for it in (ours, theirs))
        assert [unit, sorted(factors)] == [expected[0], sorted(expected[1])]
    assert plain(ours.roots()) == sorted(plain(theirs.roots()))
    assert not ours.is_irreducible()
    assert all(factor.is_irreducible() for factor, _ in ours.factor()[1])


@pytest.mark.parametrize("p", PRIMES)
def test_stages_of_factoring(p):
    f, g = (nmod_poly.random_irreducible(degree, p, seed=1) for degree in (3, 4))
    assert f == nmod_poly.random_irreducible(3, p, 1) and f.degree() == 3 and f.is_irreducible()
    assert (f * g).factor_distinct_degree() == [(f, 3), (g, 4)]
    assert nmod_poly("x^2 + x", p).factor_equal_degree(1) == [nmod_poly([c, 1], p) for c in (0, 1)]
    assert (f**5 * g).remove(f) == (g, 5)
    assert (f * g).is_squarefree() and not (f * f).is_squarefree()


def test_half_gcd_and_power_sums():
    (f, _), (g, _) = pair(P, 41), pair(P, 40)
    ((a, b), (c, d)), (r, s) = f.half_gcd(g)
    assert (a * f + b * g, c * f + d * g, a * d - b * c) == (r, s, 1)
    assert r.degree() >= 20 > s.degree()
    top, bottom = g.rational_reconstruct(f, 10)
    assert (top.degree(), bottom * g % f) == (10, top)
    assert nmod_poly.from_roots([2, 3], P).power_sums(4).tolist() == [2, 5, 13, 35]
    assert nmod_poly.from_power_sums(f.power_sums(41), P) == f


def test_coefficients():
    (f, _), x = pair(P, 10), nmod_poly("x", P)
    assert (f.inflate(6).deflation(), f.inflate(6).deflate(2)) == ((f, 6), f(x**3))
    assert f.with_coeff(12, -1) == f - x**12
    assert f.integral().derivative() == f
    assert f.mul_middle(f, 3, 8) == (f * f).truncate(8).right_shift(3)


@pytest.mark.parametrize("name", ["sin", "cos", "tan", "asin", "atan"])
@pytest.mark.parametrize("suffix", ["", "h"])
def test_trigonometric_series(name, suffix):
    expected = getattr(flint.fmpq_series([0, 1], prec=6), name + suffix)().coeffs()
    assert nmod_poly("x", P).trig_trunc(name + suffix, 6) == nmod_poly(expected, P)


def test_series():
    n, x = 300, nmod_poly("x", P)
    f, _ = pair(P, n, [0, 1])
    assert x.exp_trunc(4).coeffs() == [Field(P)(Fraction(1, k)) for k in (1, 1, 2, 6)]
    assert f.exp_trunc(n).log_trunc(n) == f
    assert ((1 + f) ** 2).sqrt_trunc(n) == 1 + f
    assert f.compose_trunc(f.reversion_trunc(n), n) == x
    assert (f * (1 + x)).div_trunc(1 + x, n) == f
    assert (x - 1).inverse_series_trunc(5).pade(0, 1) == (-1, 1 - x)
    assert pow(x, -3, f + 1) * x**3 % (f + 1) == x.inverse_mod(f + 1) * x % (f + 1) == 1
    assert nmod_poly.minpoly([0, 1, 1, 2, 3, 5], P) == x**2 - x - 1
    assert (x**2 + 3 * x + 1).discriminant() == 5
    assert (2 * x + 4).monic().taylor_shift(3) == x + 5


def test_points():
    f, oracle = pair(P, 1024)
    points = np.arange(-500, 524)
    values = f(points)
    assert values.dtype == np.uint64
    assert values.tolist() == [int(oracle(int(x))) for x in points]
    tree = pickle.loads(pickle.dumps(SubproductTree(points, P)))
    assert nmod_poly.interpolate(points, values, P) == tree.interpolate(tree.evaluate(f)) == f
    assert not nmod_poly.from_roots(points, P)(points).any()

    field = Field(P)
    root = field.root_of_unity(1024)
    values = f([pow(root, i, P) for i in range(1024)])
    assert np.array_equal(field.ntt(np.asarray(f)), values)
    assert np.array_equal(f.evaluate_geometric(1, root, 1024), values)
    assert nmod_poly(field.ntt(values, inverse=True), field) == f
    assert nmod_poly.interpolate_geometric(1, root, values, P) == f
    assert (field.generator(), field.sqrt(9), field.inv(-1)) == (3, 3, P - 1)


@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", ">i8", "u8", "?", "O"])
def test_arrays_of_any_layout(dtype):
    array = np.arange(-20, 20).astype(dtype)[::-3]
    assert nmod_poly(array, P) == nmod_poly([int(x) % P for x in array], P)


def test_values_of_python():
    f = nmod_poly([-(10**5000), Fraction(1, 2), np.int8(-1)], 17)
    assert f.coeffs() == [-(10**5000) % 17, 9, 16]
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == nmod_poly(str(f), 17) == f
    assert np.int64(2) * f == f + f
    assert len({f, f + 0, nmod_poly(f.coeffs(), 19), nmod_poly(1, 17), 1}) == 3
    assert repr(pair(P, 5000)[0]) == f"<nmod_poly of degree 4999 modulo {P}>"
    assert pickle.loads(pickle.dumps(Field(17))) == Field(17)
    assert f != "f"


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda f: nmod_poly([1], 15), ValueError, "15 is not prime"),
        (lambda f: nmod_poly([1], 2**64 + 13), ValueError, "modulus"),
        (lambda f: nmod_poly([1.0], 17), TypeError, "float"),
        (lambda f: nmod_poly(np.ones(3), 17), TypeError, "float"),
        (lambda f: nmod_poly(np.ones((2, 2), int), 17), ValueError, "2 dimensions"),
        (lambda f: nmod_poly(np.ma.array([1, 2], mask=[0, 1]), 17), TypeError, "mask"),
        (lambda f: nmod_poly({2: 1}, 17), TypeError, "dict"),
        (lambda f: nmod_poly("x +* 1", 17), ValueError, ":1:"),
        (lambda f: nmod_poly(f, 19), ValueError, "different fields"),
        (lambda f: f + nmod_poly([1], 19), ValueError, "different fields"),
        (lambda f: SubproductTree([1], 19).evaluate(f), ValueError, "different fields"),
        (lambda f: f + 1.5, TypeError, "unsupported"),
        (lambda f: f + Fraction(1, 17), ZeroDivisionError, "zero"),
        (lambda f: f % 0, ZeroDivisionError, "zero"),
        (lambda f: f / (f + 1), ValueError, "not exact"),
        (lambda f: f**-1, DomainError, "negative"),
        (lambda f: f.sqrt(), DomainError, "not a square"),
        (lambda f: f.deflate(2), DomainError, "term in x"),
        (lambda f: f.real_roots(), DomainError, "roots"),
        (lambda f: f.reverse(-1), ValueError, "negative"),
        (lambda f: f.gcd([1]), TypeError, "list"),
        (lambda f: f.trig_trunc("exp", 3), ValueError, "exp"),
        (lambda f: f ** (2**60), MemoryError, "too large"),
        (lambda f: f.inverse_series_trunc(2**62), MemoryError, "too large"),
        (lambda f: f[-1], IndexError, "negative"),
        (lambda f: nmod_poly.interpolate([1, 18], [1, 2], 17), ValueError, "0 and 1"),
    ],
)
def test_errors(call, error, cause):
    with pytest.raises(error, match=cause):
        call(nmod_poly([1, 1], 17))
