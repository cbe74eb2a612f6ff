"""Signal handlers and the caches. Each test runs in a process of its own."""

import os
import platform
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the timer needs POSIX")

PRELUDE = """
import concurrent.futures, itertools, os, signal
from functools import partial
import numpy as np
from papilio import *
from papilio.dfinite import Sequence, Series

P = 2**64 - 59

def poly(length):
    return nmod_poly(np.random.default_rng(length).integers(1, 2**62, length), P)

class Stop(Exception):
    pass

def stop(*_):
    raise Stop

def assert_stops(work, handler=stop):
    signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    try:
        work()
    except Stop:
        assert (nmod_poly(np.ones(2**16, int), P) ** 2)[2**16 - 1] == 2**16
    else:
        raise AssertionError("the work has ended")

def power(length):
    return partial(poly(2).pow_mod, 1 << 2**26, poly(length))

endless = power(4096)
"""


def isolated(script):
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + script],
        env={**os.environ, "RAYON_NUM_THREADS": "3"},
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")


# The operands are made before the timer starts, and no work would end within the time limit.
@pytest.mark.parametrize(
    "work",
    [
        "power(4096)",
        "power(2**18)",
        "poly(200_000).factor",
        "partial(Sequence([poly(2)] * 10**4, range(10**4 - 1), P).terms, 2 * 10**7)",
        "partial(Sequence([poly(50), poly(51), 1], [1, 1], P).nth, 10**11)",
        "partial(Series('exp(x) * asin(x)').nth, 10**7)",
        "partial(dfinite.linear_recurrence, range(1, 10**4), range(1, 10**4), 1 << 2**24, P)",
        "partial(fmpz_poly(range(10**5)).resultant, fmpz_poly(range(10**5, 0, -1)))",
        "partial(nmod_poly, itertools.repeat(1 << 2**26), P)",
        "partial(nmod_poly, '+'.join(['(x + 1)^1000000'] * 10**5), P)",
        "partial(sparse.interpolate, lambda x, p: endless(), 2)",
        "partial(lift, lambda p: endless())",
    ],
)
def test_the_exception_of_a_handler_ends_the_work(work):
    isolated(f"assert_stops({work})")


def test_a_handler_may_call_papilio_and_let_the_work_go_on():
    isolated("""
def first(*_):
    release_caches()
    assert (poly(2**16) ** 2).degree() == 2**17 - 2
    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, 0.3)

assert_stops(endless, first)
""")


def test_the_work_of_another_thread_goes_on():
    isolated("""
f = poly(2**14)
with concurrent.futures.ThreadPoolExecutor(1) as pool:
    other = pool.submit(lambda: [(f * f)(2) for _ in range(100)])
    assert_stops(endless)
assert other.result() == [f(2) ** 2 % P] * 100
""")


def test_a_thread_that_forks_handles_signals_in_the_child():
    isolated("""
import warnings
warnings.simplefilter("ignore")

def fork():
    poly(2) ** 2
    if child := os.fork():
        return os.waitpid(child, 0)[1]
    assert_stops(endless)
    os._exit(7)

assert concurrent.futures.ThreadPoolExecutor(1).submit(fork).result() == 7 << 8
""")


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the count needs glibc")
def test_the_caches_follow_their_budget():
    isolated("""
import ctypes

class Counts(ctypes.Structure):
    _fields_ = [("fields", ctypes.c_int * 10)]

counts = ctypes.CDLL(None).mallinfo
counts.restype = Counts

def mebibytes():
    mapped, used = (counts().fields[index] for index in [4, 7])
    return (mapped + used) >> 20

def kept_by(call):
    call()
    return mebibytes() - before

f = poly(2**20)
before = mebibytes()
assert kept_by(lambda: f * f) >= 32
assert kept_by(release_caches) <= 2
set_cache_budget(0)
assert kept_by(lambda: f * f) < 32
set_cache_budget(None)
assert kept_by(lambda: f * f) >= 32
""")
