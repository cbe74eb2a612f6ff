"""Sparse interpolation, its executors and its journal."""

import multiprocessing
import os
import pickle
import signal
import threading
import time
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from fractions import Fraction
from functools import partial

import pytest
import sympy
from cluster import local_cluster, vandermonde
from distributed import Client

from papilio.sparse import interpolate

P = 998244353


def box(point, prime):
    x, y, z = point
    return (x - Fraction(y, 3) + 10**30 * z) ** 5 - 1


def logged(log, fatal, point, prime):
    """Notes each probe in a file. The process that makes probe number `fatal` is killed in it."""
    with open(log, "ab", buffering=0) as file:
        file.write(f"{point!s:<99}\n".encode())
        if file.tell() == 100 * fatal:
            os.kill(os.getpid(), signal.SIGKILL)
    return vandermonde(point, prime)


def expand(function, count):
    symbols = sympy.symbols(f"x1:{count + 1}")
    return sympy.Poly(function(symbols), *symbols).as_dict()


@pytest.mark.parametrize("method", ["auto", "zippel", "ben-or-tiwari"])
def test_against_sympy(method):
    expected = expand(lambda x: (x[0] - x[1] / 3 + 10**30 * x[2]) ** 5 - 1, 3)
    found = interpolate(box, 3, method=method)
    assert found.to_dict() == expected
    assert sympy.Poly(str(found)).as_dict() == expected
    assert pickle.loads(pickle.dumps(found)) == found
    assert interpolate("(x1 - x2/3 + 10^30*x3)^5 - 1", method=method) == found
    assert found(1, Fraction(1, 2), 3) == box((1, Fraction(1, 2), 3), None)

    found = interpolate(box, 3, P, degrees=[5, 5, 5], method=method)
    assert found.to_dict() == {e: c.p * pow(c.q, -1, P) % P for e, c in expected.items()}
    assert found(1, 3, 2) == box((1, 3, 2), None) % P


def test_poles():
    def holed(point, prime):
        (x,) = point
        return x**3 + 0 * pow(x % 11, -1, prime) + 0 // (x % 13)

    assert repr(interpolate(holed, ["t"], P, degrees=[3])) == f"<SparsePoly t^3 modulo {P}>"


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"black_box": lambda x, p: {}["mine"]}, KeyError, "mine"),
        ({"black_box": lambda x, p: None}, TypeError, "None"),
        ({"black_box": lambda x, p: 0.5}, TypeError, "float"),
        ({"max_probes": 10}, RuntimeError, "10 probes"),
        ({"modulus": 7}, ValueError, "too small"),
        ({"degrees": [1]}, ValueError, "expected 3"),
        ({"method": "best"}, ValueError, "best"),
        ({"variables": None}, TypeError, "variables"),
        ({"journal": "no/such/folder"}, FileNotFoundError, "journal"),
    ],
)
def test_errors(arguments, error, cause):
    with pytest.raises(error, match=cause):
        interpolate(**{"black_box": box, "variables": 3, **arguments})


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_executors(pool):
    with pool(2) as executor:
        assert interpolate(box, 3, executor=executor) == interpolate(box, 3)


def test_probes_run_at_once_and_a_failure_loses_none_that_finished(tmp_path):
    barrier = threading.Barrier(8, timeout=60)

    def failing(point, prime):
        if barrier.wait() == 0:
            while journal.stat().st_size < 32 * 8:
                time.sleep(0.01)
            raise KeyError
        return box(point, prime)

    journal = tmp_path / "journal"
    options = {"degrees": [5] * 3, "batch": 8, "journal": journal, "label": "box"}
    with ThreadPoolExecutor(8) as executor, pytest.raises(KeyError):
        interpolate(failing, 3, P, executor=executor, **options)
    assert interpolate(box, 3, P, **options).replayed == 7


def test_a_shutdown_that_cancels_ends_the_run(tmp_path):
    class Closing(ThreadPoolExecutor):
        """Shuts down with three probes done, one under way and four in its queue."""

        submitted, calls = 0, 0
        busy, free = threading.Event(), threading.Event()

        def submit(self, *arguments):
            future = super().submit(*arguments)
            self.submitted += 1
            if self.submitted == 8:
                self.busy.wait(60)
                self.shutdown(wait=False, cancel_futures=True)
            return future

    def slow(point, prime):
        pool.calls += 1
        if pool.calls == 4:
            pool.busy.set()
            pool.free.wait(60)
        return box(point, prime)

    options = {"degrees": [5] * 3, "batch": 8, "journal": tmp_path / "journal", "label": "box"}
    with Closing(1) as pool:
        with pytest.raises(CancelledError):
            interpolate(slow, 3, P, executor=pool, **options)
        pool.free.set()
    assert interpolate(box, 3, P, **options).replayed == 3


@pytest.mark.parametrize("error", [CancelledError, SystemExit, GeneratorExit, KeyboardInterrupt])
def test_any_end_of_a_probe_keeps_the_finished_ones(tmp_path, error):
    futures = []

    class Scripted(Executor):
        """The first probe ends badly, the second never, and the others well."""

        def submit(self, function, *arguments):
            futures.append(future := Future())
            if len(futures) == 1:
                future.cancel() if error is CancelledError else future.set_exception(error())
            elif len(futures) > 2:
                future.set_result(function(*arguments))
            return future

    options = {"degrees": [5] * 3, "batch": 8, "journal": tmp_path / "journal", "label": "box"}
    with pytest.raises(error):
        interpolate(box, 3, P, executor=Scripted(), **options)
    assert futures[1].cancelled()
    assert interpolate(box, 3, P, **options).replayed == 6


def test_a_broken_pool_ends_the_run(tmp_path):
    with ProcessPoolExecutor(2) as executor, pytest.raises(BrokenExecutor):
        interpolate(partial(logged, tmp_path / "log", 5), 3, P, executor=executor)


def test_a_program_divides_modulo_a_small_prime():
    for method in ("auto", "expand"):
        found = interpolate("(x^4 - y^4)/(x - y)", modulus=2, method=method)
        assert str(found) == "x^3 + x^2*y + x*y^2 + y^3"


def test_a_killed_run_resumes(tmp_path):
    log, journal = tmp_path / "log", tmp_path / "journal"
    run = partial(interpolate, partial(logged, log, 12), 3, P, journal=journal, label="v")
    process = multiprocessing.Process(target=run)
    process.start()
    process.join(60)
    assert process.exitcode == -signal.SIGKILL
    with journal.open("ab") as file:
        file.write(b"torn")
    found = run()
    assert found == interpolate("(x2 - x1)*(x3 - x1)*(x3 - x2)", 3, P)
    points = log.read_text().splitlines()
    finished, resumed = points[:11], points[12:]
    assert set(finished).isdisjoint(resumed)
    assert found.probes == found.replayed + len(resumed)
    with pytest.raises(ValueError, match="another run"):
        run(label="w")


def test_a_journal_without_a_label_recognises_its_function(tmp_path):
    run = partial(interpolate, variables=3, journal=tmp_path / "journal")
    assert run(box).probes == run(box).replayed + 1
    with pytest.raises(ValueError, match="another run"):
        run(lambda point, prime: box(point, prime) + 1)


def test_a_dask_cluster_outlives_a_killed_worker(tmp_path):
    log = tmp_path / "log"
    with local_cluster(3) as cluster, Client(cluster) as client:
        before = set(client.run(os.getpid).values())
        executor = client.get_executor(pure=False)
        found = interpolate(partial(logged, log, 40), 4, degrees=[3] * 4, executor=executor)
        after = set(client.run(os.getpid, on_error="ignore").values())
    assert len(before) == 3 and os.getpid() not in before
    assert len(before - after) == 1
    assert len(log.read_text().splitlines()) > found.probes > 40
    powers = expand(lambda x: sympy.Matrix(4, 4, lambda i, j: x[i] ** j).det(), 4)
    assert found.to_dict() == powers
