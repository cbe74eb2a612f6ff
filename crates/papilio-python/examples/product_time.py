"""Times a product from Python against the same from Rust, in alternation.

python product_time.py PATH_OF_THE_RUST_EXAMPLE
"""

import subprocess
import sys
import timeit
from functools import partial
from operator import mul
from statistics import median

import numpy as np

import papilio

LENGTH = 65536

print(f"length {LENGTH}, {papilio.backend()}")
for prime in [998244353, 1125899437080577, 2**64 - 59]:
    f, g = (papilio.nmod_poly(np.arange(LENGTH) + start, prime) for start in (1, 2))
    rust, python = [], []
    for _ in range(5):
        rust.append(float(subprocess.check_output([sys.argv[1], str(prime), str(LENGTH)])))
        python.append(median(timeit.repeat(partial(mul, f, g), number=1, repeat=101)))
    a, b = min(rust), min(python)
    print(f"p = {prime}: Rust {a * 1e6:.0f} us, Python {b * 1e6:.0f} us, ratio {b / a:.2f}")
