"""Sparse interpolation: a polynomial in many variables from its values.

>>> def box(point, p):
...     x, y = point
...     return (x**3 - y**3) * pow(x - y, -1, p)
>>> print(interpolate(box, ["x", "y"]))
x^2 + x*y + y^2
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from math import prod
from queue import SimpleQueue
from typing import TYPE_CHECKING, Literal

from . import _core
from ._core import Field

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

__all__ = ["SparsePoly", "interpolate"]

Number = int | Fraction
BlackBox = Callable[[tuple[int, ...], int], Number]
Values = Iterator[tuple[int, Number | None]]

# The default batch with an executor. It bounds the workers in use, and the probes wasted.
_EXECUTOR_BATCH = 64
_MAX_VARIABLES = 2**20
_REPR_TERMS = 20


@dataclass(frozen=True, repr=False)
class SparsePoly:
    """What an interpolation found. Calling it evaluates it.

    Attributes:
        names: The variables.
        modulus: The prime, or None over the rationals.
        probes: The values that the interpolation used.
        replayed: How many of them came from the journal.
        failure_bound: A bound on the probability that the polynomial is wrong.
    """

    _terms: dict[tuple[int, ...], Number] = field(hash=False)
    names: tuple[str, ...]
    modulus: int | None
    probes: int = field(compare=False)
    replayed: int = field(compare=False)
    failure_bound: float = field(compare=False)

    def to_dict(self) -> dict[tuple[int, ...], Number]:
        """The coefficient of each tuple of exponents, in descending lexicographic order."""
        return dict(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __call__(self, *point: Number) -> Number:
        if len(point) != len(self.names):
            raise TypeError(f"expected {len(self.names)} coordinates, found {len(point)}")
        terms = self._terms.items()
        if self.modulus is None:
            # This makes NumPy's integers Python's, whose powers do not overflow.
            coordinates = _core.fmpq_poly(point)
            exact = [coordinates[i] for i in range(len(point))]
            return sum(c * prod(map(pow, exact, exponents)) for exponents, c in terms)
        reduce, power = Field(self.modulus), partial(pow, mod=self.modulus)
        residues = [reduce(x) for x in point]
        return reduce(sum(c * prod(map(power, residues, exponents)) for exponents, c in terms))

    def __str__(self) -> str:
        parts = []
        for exponents, coeff in self._terms.items():
            powers = zip(self.names, exponents, strict=True)
            factors = [name if e == 1 else f"{name}^{e}" for name, e in powers if e]
            if coeff not in (1, -1) or not factors:
                # Python refuses to print an integer of many digits.
                factors.insert(0, str(_core.fmpq_poly(-coeff if coeff < 0 else coeff)))
            parts += [" - " if coeff < 0 else " + ", "*".join(factors)]
        if not parts:
            return "0"
        return ("-" if parts[0] == " - " else "") + "".join(parts[1:])

    def __repr__(self) -> str:
        text = str(self) if len(self) <= _REPR_TERMS else f"of {len(self)} terms"
        return f"<SparsePoly {text}{f' modulo {self.modulus}' if self.modulus else ''}>"


@dataclass
class _Options:
    degrees: Sequence[int] | None
    method: str
    max_terms: int
    max_probes: int | None
    batch: int | None
    seed: int
    journal: str | os.PathLike[str] | None
    label: str | None


def _probe(black_box: BlackBox, point: tuple[int, ...], prime: int) -> Number | None:
    """The value at a point, or None at a pole."""
    try:
        value = black_box(point, prime)
    except ZeroDivisionError:
        return None
    except ValueError as error:
        # That is how pow(0, -1, p) divides by zero.
        if "not invertible" in str(error):
            return None
        raise
    if value is None:
        raise TypeError("the black box returned None")
    return value


def _in_turn(black_box: BlackBox, points: NDArray[np.uint64], prime: int) -> Values:
    for index, point in enumerate(points.tolist()):
        yield index, _probe(black_box, tuple(point), prime)


def _on(executor: Executor, black_box: BlackBox, points: NDArray[np.uint64], prime: int) -> Values:
    """Yields each value as it comes, so that the journal has it at once."""
    pending: dict[Future[Number | None], int] = {}
    # A callback hears of every end. `as_completed` misses a future that no worker will look at.
    ended: SimpleQueue[Future[Number | None]] = SimpleQueue()
    failure: BaseException | None = None
    try:
        try:
            for index, point in enumerate(points.tolist()):
                future = executor.submit(_probe, black_box, tuple(point), prime)
                pending[future] = index
                future.add_done_callback(ended.put)
        except BaseException as error:  # noqa: BLE001, as it is raised below
            failure = error
        while pending and failure is None:
            try:
                future = ended.get()
                if future.cancelled():
                    raise CancelledError("the executor cancelled a probe")
                value = future.result()
            except BaseException as error:  # noqa: BLE001, as it is raised below
                failure = error
            else:
                yield pending.pop(future), value
    finally:
        # A broken pool fails its futures itself, and before Python 3.12 stops at a cancelled one.
        if not isinstance(failure, BrokenExecutor):
            for future in pending:
                future.cancel()
    if failure is not None:
        for future, index in pending.items():
            if future.done() and not future.cancelled() and future.exception() is None:
                yield index, future.result()
        raise failure


def interpolate(
    black_box: BlackBox | str,
    variables: int | Sequence[str] | None = None,
    modulus: int | Field | None = None,
    *,
    degrees: Sequence[int] | None = None,
    method: Literal["auto", "zippel", "ben-or-tiwari", "slp", "expand"] = "auto",
    max_terms: int = 2**22,
    max_probes: int | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    batch: int | None = None,
    journal: str | os.PathLike[str] | None = None,
    label: str | None = None,
) -> SparsePoly:
    """Finds the polynomial behind a black box, and checks it at random points.

    Args:
        black_box: A function of a tuple of residues and their prime. It returns an integer or a
            fraction, which need not be reduced, and may divide by zero at a few points. Or the
            text of a program, such as "det([[a, b], [c, d]])^3".
        variables: Their number or their names. A program may leave them out.
        modulus: A prime. Without it the coefficients are rational, and several primes are used.
        degrees: A bound for each variable. With them, T terms take about 2T probes.
        method: The algorithm. "slp" and "expand" are for programs, and work modulo any prime.
        max_terms: Gives up past so many terms.
        max_probes: Gives up past so many probes, those from the journal included.
        seed: The seed of all random choices.
        executor: Runs the probes: a pool of threads or processes, or a cluster. It is left open.
        batch: The probes at a time while the number of terms is unknown. The default with an
            executor is 64; it should not be below the number of workers.
        journal: A file that keeps each finished probe, so that the same call resumes.
        label: Names the function in the journal, and vouches that it has not changed. Without it,
            one probe is repeated to see that.

    Raises:
        ValueError: The function is no polynomial within the bounds, the field is too small, or
            the journal belongs to another run.
        RuntimeError: A limit was reached.
        OSError: The journal cannot be read or written.
        CancelledError: The executor cancelled a probe, as a shutdown may.
        Exception: Whatever the black box or the executor raises.
    """
    if isinstance(variables, str):
        raise TypeError("variables is a number or a list of names, not a string")
    names = None if variables is None else _names(variables)
    if degrees is not None and len(degrees) > _MAX_VARIABLES:
        raise ValueError(f"there are {len(degrees)} degrees, but at most 2**20 variables")
    prime = None if modulus is None else Field(modulus).modulus()
    if executor is not None and batch is None:
        batch = _EXECUTOR_BATCH
    options = _Options(degrees, method, max_terms, max_probes, batch, seed, journal, label)
    if isinstance(black_box, str):
        if executor is not None:
            raise TypeError("a program runs in this process, and takes no executor")
        names, (terms, accounts) = _core.interpolate_program(black_box, names, prime, options)
    elif names is None:
        raise TypeError("a function needs its variables: their number or their names")
    else:
        batches = partial(_in_turn if executor is None else partial(_on, executor), black_box)
        terms, accounts = _core.interpolate_batches(batches, len(names), prime, options)
    return SparsePoly(terms, tuple(names), prime, *accounts)


def _names(variables: int | Sequence[str]) -> list[str]:
    count = len(variables) if isinstance(variables, Sequence) else variables
    if not 0 <= count <= _MAX_VARIABLES:
        raise ValueError(f"the number of variables is {count}, not from 0 to 2**20")
    if isinstance(variables, Sequence):
        if len(set(variables)) < len(variables):
            raise ValueError("two variables have the same name")
        return [str(name) for name in variables]
    return [f"x{i + 1}" for i in range(variables)]
