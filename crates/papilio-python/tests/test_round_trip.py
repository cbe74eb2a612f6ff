"""What `str` and `repr` print reads back as the same thing, or is refused as a summary."""

import random
from fractions import Fraction

import numpy as np
import pytest

from papilio import CrtBasis, Field, SubproductTree, fmpq_poly, fmpz_poly, nmod_poly
from papilio.dfinite import Series
from papilio.sparse import interpolate

PRIMES = [2, 17, 998244353, 2**64 - 59]


def integers():
    bound = random.choice([1, 20, 2**70])
    return [random.randint(-bound, bound) for _ in range(random.randrange(6))]


def texts(poly):
    return [str(poly), repr(poly), repr(poly.coeffs())]


@pytest.mark.parametrize("prime", PRIMES)
def test_polynomials_modulo_a_prime(prime):
    for _ in range(50):
        f = nmod_poly(integers(), prime)
        for text in [*texts(f), str(np.asarray(f)), repr(np.asarray(f))]:
            assert nmod_poly(text, prime) == f, text
        with pytest.raises(ValueError, match=f"modulo {prime}"):
            nmod_poly(repr(f), 101)
        with pytest.raises(ValueError, match=f"modulo {prime}"):
            fmpz_poly(repr(f))


def test_exact_polynomials():
    for _ in range(100):
        f = fmpz_poly(integers())
        g = fmpq_poly([Fraction(c, random.choice([1, 2, 35])) for c in integers()])
        for poly in (f, g):
            for text in texts(poly):
                assert type(poly)(text) == poly, text
        assert nmod_poly(repr(f), 17) == nmod_poly(f.coeffs(), 17)


@pytest.mark.parametrize("prime", [None, *PRIMES])
def test_sparse_polynomials(prime):
    for _ in range(10):
        names = random.choice([["x", "y"], ["x2", "xy"], ["e", "a[1]"]])
        terms = [
            "*".join([f"({c})/3", *(f"{name}^{random.randrange(3)}" for name in names)])
            for c in integers()
        ]
        f = interpolate(" + ".join(["0", *terms]), names, prime)
        for text in (str(f), repr(f)):
            assert interpolate(text, names, prime) == f, text
        if prime:
            with pytest.raises(ValueError, match=f"modulo {prime}"):
                interpolate(repr(f), names, 101)


def test_a_summary_is_no_polynomial():
    for thing in [
        nmod_poly(range(1, 10_000), 17),
        fmpz_poly(range(1, 10_000)),
        interpolate("(x + y)^40"),
        Series("exp(x)"),
        SubproductTree([1, 2], 17),
        CrtBasis([17, 19]),
        Field(17),
    ]:
        with pytest.raises(ValueError, match=r"summary|not allowed"):
            nmod_poly(repr(thing), 17)
        with pytest.raises(ValueError, match=r"summary|not allowed"):
            interpolate(repr(thing), modulus=17)
