"""Times Papilio's approximate evaluation against fmm2dpy and finufft, on one thread.

Each side's result is checked against a direct sum in extended precision.
The run fails if Papilio breaks its contract, or if a peer has solved another problem.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import finufft
import fmm2dpy
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

SAMPLES = 6
PEER_SLACK = 1000  # The peers' eps is an aim, not a bound.


@dataclass(frozen=True)
class Timing:
    """The least time of a call, and its largest error in the unit of the contract."""

    seconds: float
    error: float


@dataclass(frozen=True)
class Row:
    name: str
    ours: Timing
    peer_name: str
    peer: Timing


@dataclass(frozen=True)
class Truth:
    """Some exact values, and what eps multiplies in the bound of each."""

    indices: Array
    values: Array
    units: Array

    def error(self, found: Array) -> float:
        return float(np.max(np.abs(found[self.indices] - self.values) / self.units))


def sample(count: int) -> Array:
    return np.linspace(0, count - 1, SAMPLES).astype(int)


def polynomial_truth(coeffs: Array, points: Array) -> Truth:
    indices = sample(len(points))
    blocks = coeffs.astype(np.clongdouble).reshape(-1, min(len(coeffs), 256))
    values = []
    for z in points[indices].astype(np.clongdouble):
        powers = z ** np.arange(blocks.shape[1] + 1)
        values.append(np.polyval((blocks @ powers[:-1])[::-1], powers[-1]))
    return Truth(indices, np.array(values), np.full(SAMPLES, np.abs(coeffs).sum()))


def cauchy_truth(weights: Array, points: Array, nodes: Array) -> Truth:
    indices = sample(len(points))
    terms = weights / (points[indices, None] - nodes)
    return Truth(indices, terms.sum(axis=1, dtype=np.clongdouble), np.abs(terms).sum(axis=1))


class Bench:
    """The comparisons at n = m = size."""

    def __init__(self, timer: Path, size: int, eps: float, seconds: float) -> None:
        self.timer, self.size, self.eps, self.seconds = timer, size, eps, seconds
        self.random = np.random.default_rng(size)
        self.coeffs = self.disk()

    def uniform(self) -> Array:
        return self.random.random(self.size)

    def circle(self) -> Array:
        points: Array = np.exp(2j * np.pi * self.uniform())
        return points

    def disk(self) -> Array:
        points: Array = np.sqrt(self.uniform()) * self.circle()
        return points

    def ours(self, operation: str, truth: Truth, *inputs: Array) -> Timing:
        with tempfile.TemporaryDirectory() as folder:
            for index, numbers in enumerate(inputs):
                numbers.astype(complex if np.iscomplexobj(numbers) else float).tofile(
                    Path(folder, str(index))
                )
            command = [str(self.timer), operation, str(self.eps), str(self.seconds), folder]
            seconds = float(subprocess.check_output(command))
            return Timing(seconds, truth.error(np.fromfile(Path(folder, "values"), complex)))

    def peer(self, call: Callable[[], Array]) -> tuple[float, Array]:
        """Repeats a call in the same way as the timer does."""
        begin, least = time.perf_counter(), float("inf")
        while True:
            start = time.perf_counter()
            values = call()
            least = min(least, time.perf_counter() - start)
            if time.perf_counter() - begin >= self.seconds:
                return least, values

    def cfmm2d(self, points: Array, nodes: Array, truth: Truth) -> Timing:
        sources, targets = (np.asfortranarray([z.real, z.imag]) for z in (nodes, points))
        call = partial(fmm2dpy.cfmm2d, eps=self.eps, sources=sources, targets=targets, pgt=1)
        seconds, values = self.peer(lambda: call(dipstr=self.coeffs).pottarg)
        return Timing(seconds, truth.error(values))

    def cauchy(self) -> Iterator[Row]:
        for shape, draw in [("disk", self.disk), ("circle", self.circle)]:
            inputs = self.coeffs, draw(), draw()
            truth = cauchy_truth(*inputs)
            peer = self.cfmm2d(inputs[1], inputs[2], truth)
            yield Row(f"Cauchy sum, {shape}", self.ours("cauchy", truth, *inputs), "cfmm2d", peer)
            if shape == "disk":
                planned = self.ours("cauchy-planned", truth, *inputs)
                yield Row("Cauchy sum, disk, planned", planned, "cfmm2d", peer)

    def nufft(self, angles: Array, truth: Truth, *, planned: bool) -> Timing:
        """The faster of finufft's two grid sizes. Its modes start at -n/2, which is not timed."""
        runs = []
        for factor in (1.25, 2.0):
            options = {"eps": self.eps, "isign": 1, "nthreads": 1, "upsampfac": factor}
            if planned:
                plan = finufft.Plan(2, (self.size,), **options)
                plan.setpts(angles)
                runs.append(self.peer(partial(plan.execute, self.coeffs)))
            else:
                runs.append(self.peer(partial(finufft.nufft1d2, angles, self.coeffs, **options)))
        seconds, values = min(runs, key=lambda run: run[0])
        return Timing(seconds, truth.error(values * np.exp(0.5j * self.size * angles)))

    def evaluation(self) -> Iterator[Row]:
        angles = np.pi * (2 * self.uniform() - 1)
        circle = np.exp(1j * angles.astype(np.longdouble))
        truth = polynomial_truth(self.coeffs, circle)
        peer = self.nufft(angles, truth, planned=False)
        yield Row(
            "Circle, angles", self.ours("circle", truth, self.coeffs, angles), "finufft", peer
        )
        planned = self.ours("planned", truth, self.coeffs, circle)
        yield Row(
            "Circle, planned", planned, "finufft plan", self.nufft(angles, truth, planned=True)
        )
        for name, points in [
            ("Circle, complex points", circle),
            ("Disk, uniform", self.disk()),
            ("Disk, within 100/n of the rim", circle * (1 - 100 / self.size * self.uniform())),
            ("Disk, all scales of depth", circle * np.exp(-(self.size ** -self.uniform()))),
        ]:
            truth = polynomial_truth(self.coeffs, points)
            yield Row(name, self.ours("general", truth, self.coeffs, points), "finufft", peer)

    def special(self) -> Iterator[Row]:
        size, coeffs = self.size, self.coeffs
        j = np.arange(size, dtype=np.longdouble)
        pi = np.arccos(np.longdouble(-1))
        angles, reals, step = self.uniform(), 2 * self.uniform() - 1, 5 / size

        def row(name: str, operation: str, f: Array, given: Array, points: Array) -> Row:
            truth = polynomial_truth(f, points)
            general = self.ours("general", truth, f, points.astype(complex))
            return Row(name, self.ours(operation, truth, f, given), "evaluate", general)

        for name, given in [("Random angles", 6 * angles), ("Arc of 0.05 radians", angles / 20)]:
            yield row(name, "circle", coeffs, given, np.exp(1j * given.astype(np.longdouble)))
        yield row("Equally spaced angles", "arc", coeffs, np.array([step]), np.exp(1j * step * j))
        yield row("Interval", "interval", coeffs, reals, reals)
        yield row("Chebyshev points", "chebyshev", coeffs, reals, np.cos(pi * (j + 0.5) / size))
        ratio = complex(1 - 4 / size, 16 / size)
        powers = np.exp(j * np.log(np.clongdouble(ratio)))
        for name, offset, scale in [("Chirp", 0.0, 1.0), ("Shifted chirp", 63 / 64, 1 / 64)]:
            yield row(
                name, "chirp", coeffs, np.array([offset, scale, ratio]), offset + scale * powers
            )
        falling = coeffs * np.maximum(np.exp(-np.arange(size) / 4), 1e-20)
        yield row("Shortened DFT", "roots", falling, reals, np.exp(2j * pi * j / size))


def main() -> int:
    groups = {"cauchy": Bench.cauchy, "eval": Bench.evaluation, "special": Bench.special}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timer", type=Path, required=True, help="the approx-timer program")
    parser.add_argument("--bits", type=int, nargs="+", default=[16, 20], help="n = m = 2^BITS")
    parser.add_argument("--only", nargs="+", choices=groups, default=list(groups))
    parser.add_argument("--eps", type=float, default=1e-9)
    parser.add_argument("--seconds", type=float, default=0.4, help="how long to repeat each call")
    options = parser.parse_args()

    print("| Problem | n | Papilio, ms | Peer | Peer, ms | Ratio | Error | Peer's error |")
    print("|---|---|---|---|---|---|---|---|")
    wrong = []
    for group in options.only:
        for bits in options.bits:
            for row in groups[group](Bench(options.timer, 2**bits, options.eps, options.seconds)):
                ours, peer = row.ours, row.peer
                print(
                    f"| {row.name} | 2^{bits} | {ours.seconds * 1e3:.2f} | {row.peer_name} "
                    f"| {peer.seconds * 1e3:.2f} | {peer.seconds / ours.seconds:.2f} "
                    f"| {ours.error:.0e} | {peer.error:.0e} |",
                    flush=True,
                )
                if not (ours.error <= options.eps and peer.error <= PEER_SLACK * options.eps):
                    wrong.append(f"{row.name} at 2^{bits}")
    if wrong:
        print("error: wrong values in", "; ".join(wrong), file=sys.stderr)
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
