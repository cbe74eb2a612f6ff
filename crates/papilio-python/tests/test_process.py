"""The GIL, Ctrl-C and fork."""

import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest

from papilio import nmod_poly

P = 998244353


def start(script):
    # A shell may start its background jobs with SIGINT ignored.
    prelude = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    return subprocess.Popen(
        [sys.executable, "-uc", f"{prelude}from papilio import *\n{script}"],
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, "RAYON_NUM_THREADS": "3"},
        start_new_session=True,
    )


def finish(process):
    try:
        return process.communicate(timeout=60)[0]
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        raise


def test_long_calls_release_the_gil():
    f, go, ran = nmod_poly(np.arange(2**20), P), threading.Event(), []
    interval = sys.getswitchinterval()
    # Now the other thread runs only if this one gives way.
    sys.setswitchinterval(1000)
    try:
        threading.Thread(target=lambda: ran.append(go.wait())).start()
        go.set()
        for _ in range(20):
            if not ran:
                f = (f * f).truncate(2**20)
        assert ran
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize(
    "call",
    [
        "sparse.interpolate(lambda x, p: pow(sum(x), 500, p), 9, degrees=[500] * 9)",
        "sparse.interpolate('(a + b + c + d + e + f + g)^500', max_terms=10**9)",
        "sparse.interpolate(lambda x, p: time.sleep(0.2) or hash(x), 2, executor=pool)",
        "lift(lambda p: [hash(str(p))], max_primes=10**9)",
        "f.resultant(f.derivative())",
    ],
)
def test_ctrl_c_stops(call):
    process = start(f"""
import time, concurrent.futures
pool = concurrent.futures.ThreadPoolExecutor(2)
f = fmpz_poly([pow(3, i, 2**521 - 1) for i in range(8000)])
try:
    print("started")
    {call}
except KeyboardInterrupt:
    print("stopped", fmpz_poly("x^300 - 1").gcd(fmpz_poly("x^7 - 1")))
""")
    assert process.stdout.readline() == "started\n"
    time.sleep(0.5)
    process.send_signal(signal.SIGINT)
    assert finish(process) == "stopped x - 1\n"


def test_a_child_forked_after_threads_were_used_works():
    process = start(f"""
import concurrent.futures, multiprocessing, numpy

def work(_=None):
    f, g = nmod_poly(numpy.arange(2**18), {P}), fmpz_poly(range(1, 600))
    points = numpy.exp(1j * numpy.arange(2**15))
    return (f * f)(3), (g * g).gcd(g)(3), approx.evaluate(points, points, 1e-6)[5]

def on_a_thread(_):
    return concurrent.futures.ThreadPoolExecutor(1).submit(work).result()

expected = work()
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, [0, 1]) + pool.map(on_a_thread, [0]) == [expected] * 3)
""")
    assert finish(process) == "True\n"
