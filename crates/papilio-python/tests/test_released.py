"""The pickles and the journal that release 0.1.0 wrote. released/README.md tells how."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from papilio import CrtBasis, Field, SubproductTree, fmpq_poly, fmpz_poly, nmod_poly
from papilio.dfinite import Sequence, Series
from papilio.sparse import SparsePoly, interpolate

DATA = Path(__file__).parent / "released"
PROTOCOLS = [0, 2, 4, 5]
P, LARGE = 998244353, 2**64 - 59


def values():
    """What each pickle holds: every class that could be pickled. It had no exception of its own."""
    return [
        *map(Field, [2, P, LARGE]),
        nmod_poly([], 17),
        nmod_poly([1, 0, 1], 2),
        nmod_poly(range(70), P),
        nmod_poly([-1, 0, 2**63], LARGE),
        fmpz_poly([]),
        fmpz_poly([-1, 0, 1]),
        fmpz_poly([2**64, -(3**200), 7]),
        fmpq_poly([]),
        fmpq_poly([1, 2]),
        fmpq_poly([Fraction(-1, 2), 0, Fraction(3**100, 2**70)]),
        SubproductTree([1], 2),
        SubproductTree(range(70, 0, -1), P),
        SubproductTree([-1, 5, 5, 2**63], LARGE),
        CrtBasis([2]),
        CrtBasis([17, 3, 5]),
        CrtBasis([LARGE, P]),
        Sequence([-1, -1, 1], [0, 1]),
        Sequence(["-1", "n + 1"], [Fraction(2, 3)]),
        Sequence(["-(4n + 2)", "n + 2"], [1], P),
        Series("exp(x)"),
        Series("asin(x)") ** 2,
        Series("(1 - sqrt(1 - 4x))/(2x)") / 3**50,
        interpolate("x - x"),
        interpolate("(x/3 - 10^20*y)^2"),
        interpolate("(a + b + c)^3", modulus=P),
        interpolate("x^(2^58) + y", modulus=2),
    ]


def content(value):
    """What shows the whole of a value. Not every class has `==`."""
    match value:
        case SubproductTree():
            # The tree does not tell its prime, but takes polynomials only modulo that.
            prime = {1: 2, 70: P, 4: LARGE}[len(value)]
            return value.evaluate(nmod_poly("x", prime)).tolist()
        case CrtBasis():
            return value.primes(), value.reduce([-(10**30)]).tolist()
        case Series():
            return value.terms(40)
        case Sequence():
            return value, list(value.terms(40))
        case SparsePoly():
            return value, str(value), value(*range(2, 2 + len(value.names)))
        case _:
            return value, repr(value), hash(value)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_pickles(protocol):
    loaded = pickle.loads((DATA / f"protocol-{protocol}.pickle").read_bytes())
    for old, new in zip(loaded, values(), strict=True):
        assert type(old) is type(new)
        assert content(old) == content(new)
        assert content(pickle.loads(pickle.dumps(old))) == content(new)
    # A fresh run may take other probes, so these are the release's figures.
    found = loaded[-2]
    assert (found.probes, found.replayed, found.failure_bound) == (27, 0, 2.7142708203956744e-26)


def black_box(point, p):
    x, y = point
    # Some of the points are poles, which have a record of their own kind.
    if (x + y) % 23 == 0:
        raise ZeroDivisionError
    return (x - 10**20 * y * pow(3, -1, p)) ** 3


def run(function, journal):
    return interpolate(function, ["x", "y"], degrees=[3, 3], journal=journal, label="cube")


def test_a_labelled_journal_holds_every_probe(tmp_path):
    stored, journal = (DATA / "labelled.journal").read_bytes(), tmp_path / "journal"
    journal.write_bytes(stored)
    found = run(lambda point, p: pytest.fail(f"{point} is probed again"), journal)
    assert found == run(black_box, None)
    assert found.replayed == found.probes
    assert journal.read_bytes() == stored
