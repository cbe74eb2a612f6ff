"""Integers and rationals, against python-flint and SymPy."""

import pickle
import random
from fractions import Fraction

import flint
import pytest
import sympy

import papilio
from papilio import CrtBasis, fmpq_poly, fmpz_poly, nmod_poly


def integers(count, bits):
    return [random.getrandbits(bits + 1) - 2**bits for _ in range(count)]


def plain(value):
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if hasattr(value, "coeffs"):
        return type(value).__name__, plain(value.coeffs())
    return int(value.numerator), int(value.denominator)


@pytest.mark.parametrize(("length", "bits"), [(3, 5), (4, 63), (5, 5000), (120, 100)])
def test_the_same_code_gives_the_same_as_flint(length, bits):
    a, b = integers(length + 2, bits), integers(length, bits)

    def compute(module):
        f, g = module.fmpz_poly(a), module.fmpz_poly(b)
        q, monic = module.fmpq_poly(b) / 6, module.fmpz_poly([*b, 1])
        return [
            (f + g, f - g, f * g, -f, 3 - f, 2 * f, f**3, f * g / g, divmod(f, monic)),
            ((f * g).gcd(2 * g), f.resultant(g), f(-7), (6 * f).content(), f.height_bits()),
            (f + q, q * f, divmod(f, q), f // q, f % q, q.gcd(q * q), q(3), q.derivative()),
            (q.numer(), q.denom(), q[1], q.degree(), q.leading_coefficient(), list(f)),
            (divmod(f, g), f * f // g, f % 7, 5 % f, -50 // g.truncate(1), divmod(3, q), +f),
            (f.gcd(0), q.gcd(6), f(g.truncate(2)), f(q.truncate(2)), q(f.truncate(2))),
            ((f * f).sqrt(), (q * q).sqrt(), f.inflate(3).deflation(), f.inflate(4).deflate(2)),
            (f.left_shift(2), q.right_shift(1), f.mul_low(g, 3), q.pow_trunc(5, 4), q.integral()),
            (q.p, q.q, f.height_bits(signed=True), module.fmpq_poly(a, -4), module.fmpz_poly()),
            (f.is_one(), (f / f).is_one(), q.is_constant(), (q / q).left_shift(1).is_gen()),
        ]

    assert plain(compute(papilio)) == plain(compute(flint))


def test_integers_cross_at_every_length():
    edges = [s * 2**k + d for k in range(200) for s in (1, -1) for d in (-1, 0, 1)]
    assert fmpz_poly(edges).coeffs() == edges


def test_values_of_python():
    f = fmpq_poly([Fraction(1, 2), sympy.Rational(-2, 3), flint.fmpq(5, 1)])
    assert repr(f) == "fmpq_poly('5*x^2 - 2/3*x + 1/2')"
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == f
    assert f(Fraction(1, 2)) == Fraction(17, 12)
    assert f.reduce(17) == nmod_poly(f.coeffs(), 17)
    assert type(fmpz_poly("x") * Fraction(1, 2)) is fmpq_poly
    assert len({fmpz_poly("x"), fmpq_poly("x"), fmpz_poly(3), 3}) == 2
    for bad in [lambda: fmpz_poly(f), lambda: fmpz_poly("x") / 2, lambda: f / (f + 1)]:
        with pytest.raises(papilio.DomainError):
            bad()


def test_a_changed_coefficient_is_in_a_copy():
    f = fmpq_poly([1, 2])
    assert (f.with_coeff(3, Fraction(1, 2)), f) == (fmpq_poly("x^3/2 + 2x + 1"), fmpq_poly([1, 2]))
    with pytest.raises(papilio.DomainError):
        fmpz_poly(f).with_coeff(0, Fraction(1, 2))


def test_rational_interpolation():
    x, points, values = sympy.Symbol("x"), range(8), integers(8, 80)
    expected = sympy.Poly(sympy.interpolate(list(zip(points, values, strict=True)), x), x)
    assert fmpq_poly.interpolate(points, values) == fmpq_poly(expected.all_coeffs()[::-1])


def test_chinese_remaindering():
    primes = list(sympy.primerange(2**50, 2**50 + 2000))
    basis, values = pickle.loads(pickle.dumps(CrtBasis(primes))), integers(30, 1000)
    residues = basis.reduce(values)
    assert residues.tolist() == [[value % p for value in values] for p in primes]
    assert basis.reconstruct(residues, signed=True) == values
    assert basis.reconstruct(residues) == [value % basis.modulus() for value in values]
    with pytest.raises(ValueError, match="expected"):
        basis.reconstruct(residues[1:])
    assert papilio.crt([3, 5], [4, 6]) == (11, 12)
    modulus = 10**50 + 151
    residue = -(3**40) * pow(2**70, -1, modulus)
    assert papilio.rational_reconstruct(residue, modulus) == Fraction(-(3**40), 2**70)


def test_lifting():
    assert papilio.lift(lambda p: [pow(-3, 999, p)], bound=3**999) == [-(3**999)]
    fractions = [Fraction(5**90, 7**80), 0, -1]
    assert papilio.lift(lambda p: fractions if p % 3 == 2 else None, rational=True) == fractions
    with pytest.raises(RuntimeError, match="20 primes"):
        papilio.lift(lambda p: [random.randrange(p)], max_primes=20)
    with pytest.raises(KeyError):
        papilio.lift(lambda p: {}[p])
