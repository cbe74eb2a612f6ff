"""The objects that keep a precomputation, against the plain methods."""

import pickle
import random

import flint
import pytest

from papilio import BerlekampMassey, GeometricPoints, Modulus, TransposedVandermonde, nmod_poly

P = 998244353


def residues(count):
    return [random.randrange(P) for _ in range(count)]


def copied(value):
    copy = pickle.loads(pickle.dumps(value))
    assert repr(copy) == repr(value)
    return copy


def test_residues_modulo_a_polynomial():
    m = nmod_poly.random_irreducible(6, P)
    ring, a, b = copied(Modulus(m)), nmod_poly(residues(9), P), nmod_poly(residues(6), P)
    assert ring.poly() == Modulus(flint.nmod_poly(m.coeffs(), P)).poly() == m
    assert (ring.reduce(a), ring.mul(a, b), ring.inv(a)) == (a % m, a * b % m, a.inverse_mod(m))
    assert ring.pow(a, -3) * a**3 % m == 1
    assert ring.compose_many([a, 3], b) == [ring.compose(a, b), 3] == [a(b) % m, 3]
    conjugates = [pow(a, P**k, m) for k in range(6)]
    assert (ring.frobenius(a, 2), ring.trace_map(a, 3)) == (conjugates[2], sum(conjugates[:3]))
    assert (ring.trace(a), ring.norm(a)) == (sum(conjugates), m.resultant(a))
    assert ring.minpoly(a).degree() == 6 and ring.minpoly(a)(a) % m == 0
    assert ring.charpoly(2) == ring.minpoly(2) ** 6 == nmod_poly("(x - 2)^6", P)
    assert ring.project_powers([0, 1], a, 4).tolist() == [pow(a, i, m)[1] for i in range(4)]


def test_geometric_points():
    points, f = copied(GeometricPoints(5, 3, 20, P)), nmod_poly(residues(20), P)
    values = [f(5 * 3**i) for i in range(30)]
    assert (len(points), points.evaluate(f).tolist()) == (20, values[:20])
    assert points.interpolate(values[:20]) == f
    assert points.extrapolate(values[:20], 25, 30).tolist() == values[25:]


def test_transposed_vandermonde_systems():
    nodes, coeffs = residues(10), residues(10)
    system = copied(TransposedVandermonde(nodes, P, first_power=2))
    values = [sum(c * m**i for c, m in zip(coeffs, nodes, strict=True)) % P for i in range(2, 12)]
    assert (system.apply(coeffs).tolist(), system.solve(values).tolist()) == (values, coeffs)


def test_a_growing_sequence():
    terms, state = residues(30), BerlekampMassey([], P)
    for end in range(10, 40, 10):
        state = copied(state)
        state.extend(terms[end - 10 : end])
        assert (len(state), state.order()) == (end, end // 2)
        assert state.minpoly() == nmod_poly.minpoly(terms[:end], P)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda f: Modulus([1, 1]), TypeError, "list"),
        (lambda f: Modulus(f - f), ZeroDivisionError, "zero"),
        (lambda f: Modulus(f).inv(f), ZeroDivisionError, "factor"),
        (lambda f: GeometricPoints(1, 2, 3, 19).evaluate(f), ValueError, "different fields"),
        (lambda f: TransposedVandermonde([1, 18], 17), ValueError, "equal"),
    ],
)
def test_errors(call, error, cause):
    with pytest.raises(error, match=cause):
        call(nmod_poly([1, 1], 17))
