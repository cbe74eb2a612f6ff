"""Absurd sizes under a cap on the memory. Each test runs in a process that may abort or hang."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap needs Linux")

PRELUDE = """
import itertools, pickle, resource
from fractions import Fraction
import numpy as np
from papilio import *
from papilio.dfinite import Sequence, Series

used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**30,) * 2)
CAUSES = ["too large", "too big", "2^29", "2**20"]
P = 29 * 2**57 + 1
f, g = nmod_poly(range(1, 20), P), nmod_poly(range(20), P)

def refused(calls):
    for call in calls.strip().splitlines():
        try:
            eval(call.strip())
        except (MemoryError, ValueError, OverflowError) as error:
            assert any(word in str(error) for word in CAUSES), (call, error)
        else:
            raise AssertionError(call)
"""


def isolated(script, threads="2"):
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + script],
        env={**os.environ, "RAYON_NUM_THREADS": threads, "MALLOC_ARENA_MAX": "2"},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, done.stderr


def test_sizes_exponents_and_counts():
    isolated("""
for n in [2**64 - 1, 2**62, 2**40, 2**33, 2**32, 2**31, 2**30, 2**28]:
    refused('''
        f**n
        f.left_shift(n)
        f.inflate(n)
        f.reverse(min(n, P))
        f.with_coeff(n, 1)
        f.power_sums(n)
        g.trig_trunc("tan", min(n, P))
        nmod_poly.random_irreducible(n, P)
        Modulus(f).project_powers([1], g, n)
        GeometricPoints(2, 3, n, P).evaluate(f)
        fmpz_poly([1, 1]).left_shift(n)
        fmpq_poly([1, 1]).inflate(n)
        fmpz_poly([2, 1]).pow_trunc(n * 2**10, 2)
        f.inverse_series_trunc(n)
        f.log_trunc(min(n, P))
        g.exp_trunc(min(n, P))
        f.sqrt_trunc(n)
        g.reversion_trunc(n)
        f.div_trunc(f, n)
        f.pow_trunc(2**60, n)
        f.pade(n, n)
        f.evaluate_geometric(2, 3, n)
        fmpz_poly([1, 1])**n
        fmpq_poly([Fraction(1, 3), 1])**n
        dfinite.factorial(n)
        dfinite.linear_recurrence([1, 1], [1, 1], n * 2**10)
        Series("exp(x)").terms(n)
        Series("exp(x)").terms(min(n, P), P)
        Series("exp(x)").nth(n)
        Series("sin(x)")**n
        approx.evaluate_at_roots_of_unity([1, 2], n, 1e-3)
        approx.evaluate_on_chirp([1, 2], 1j, n, 1e-3)
        approx.EvaluationPlan(n, [1], 1e-3)
        sparse.interpolate(lambda x, p: 0, n)
    ''')
    assert f.mul_low(f, n) == f * f and f.truncate(n) == f and f.right_shift(n) == 0
refused("f**(2**64)\\nf.left_shift(2**64)\\ndfinite.factorial(2**62, 2**64 - 59)")
""")


def test_inputs_that_take_no_memory_themselves():
    isolated("""
for n in [2**58, 2**40, 2**28]:
    refused('''
        nmod_poly(range(n), P)
        nmod_poly(np.broadcast_to(1, n), P)
        fmpz_poly(range(n))
        f(range(n))
        crt(range(n), range(n))
        approx.evaluate([1], np.broadcast_to(1.0, n), 1e-3)
        sparse.interpolate(lambda x, p: 0, range(n))
        sparse.interpolate(lambda x, p: 0, 2, degrees=range(n))
        lift(lambda p: range(n))
    ''')
refused('''
    fmpz_poly(itertools.count())
    fmpz_poly([1 << 2**26] * 10**5)
''')
""")


def test_results_and_work_that_are_far_larger_than_the_input():
    isolated("""
long, tiny = fmpz_poly(range(1, 2**17)), fmpq_poly([Fraction(1, 1 << 2**22)])
h = nmod_poly(np.arange(2**16), P)
refused('''
    long + tiny
    long * (1 << 2**22)
    long(1 << 2**22)
    fmpq_poly([Fraction(1, k) for k in range(1, 2**18)])
    h(h)
    long(long)
''')
h, points = f.left_shift(2**25), np.broadcast_to(1, 2**25)
refused('''
    h * h
    h.taylor_shift(1)
    h.factor()
    h.coeffs()
    h(points)
    nmod_poly.from_roots(points, P)
    nmod_poly.minpoly(points, P)
    SubproductTree(points, P)
''')
del h
h = f.left_shift(80 * 2**20)
refused('''
    -h
    h + h
    h.monic()
    h.derivative()
    h.right_shift(1)
    list(iter(h))
    np.asarray(h)
    pickle.dumps(h)
''')
""")


def test_work_goes_on_where_the_threads_cannot_start():
    isolated("h = nmod_poly([1] * 2**17, P)\nassert (h * h)[2**17 - 1] == 2**17", str(10**9))
