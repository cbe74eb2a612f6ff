"""Times short calls against python-flint's. Each figure is the least of alternating batches.

python short_calls.py
"""

import random
import timeit

import flint

import papilio

LENGTHS = [4, 64]
ROUNDS, BATCH_SECONDS = 400, 2e-4
MODULAR = ["f + g", "f * g", "divmod(h, g)", "f.gcd(g)", "f(point)", "make(a, p)", "f.coeffs()"]
EXACT = ["f + g", "f * g"]


def modular(module, length, p):
    a, b, c = ([random.randrange(1, p) for _ in range(n)] for n in (length, length, 2 * length - 1))
    f, g, h = (module.nmod_poly(coeffs, p) for coeffs in (a, b, c))
    return {"f": f, "g": g, "h": h, "a": a, "p": p, "point": a[0], "make": module.nmod_poly}


def exact(module, length, bits):
    a, b = ([random.randrange(1 - 2**bits, 2**bits) for _ in range(length)] for _ in range(2))
    return {"f": module.fmpz_poly(a), "g": module.fmpz_poly(b)}


def compare(call, inputs, *arguments):
    timers = []
    for module in (papilio, flint):
        random.seed(0)
        timers.append(timeit.Timer(call, globals=inputs(module, *arguments)))
    count = max(10, int(BATCH_SECONDS * 20 / min(timers[1].repeat(3, 20))))
    rounds = [[timer.timeit(count) / count for timer in timers] for _ in range(ROUNDS)]
    ours, theirs = map(min, zip(*rounds, strict=True))
    return f"{ours * 1e9:7.0f} ns /{theirs * 1e9:7.0f} ns = {ours / theirs:.2f}"


print(f"Papilio on {papilio.backend()} / python-flint {flint.__version__}, at lengths {LENGTHS}")
for title, calls, inputs, parameter in [
    ("nmod_poly, a prime of 30 bits", MODULAR, modular, 10**9 + 7),
    ("nmod_poly, a prime of 60 bits", MODULAR, modular, 2**60 - 93),
    ("fmpz_poly, 30 bits", EXACT, exact, 30),
    ("fmpz_poly, 60 bits", EXACT, exact, 60),
    ("fmpz_poly, 200 bits", EXACT, exact, 200),
]:
    print(title)
    for call in calls:
        print(f"  {call:14}", *(compare(call, inputs, n, parameter) for n in LENGTHS), sep="  ")
