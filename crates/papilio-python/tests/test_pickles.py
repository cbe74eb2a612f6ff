"""The form of today's pickles."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from test_released import content, values

from papilio import nmod_poly
from papilio.sparse import interpolate


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_no_pickle_names_numpy(protocol):
    originals = [*values(), interpolate("x", list(np.array(["x"])), np.uint64(17))]
    data = pickle.dumps(originals, protocol)
    assert b"numpy" not in data
    assert list(map(content, pickle.loads(data))) == list(map(content, originals))


def test_pickles_open_without_numpy():
    code = "import pickle, sys; sys.modules['numpy'] = None; pickle.load(sys.stdin.buffer)"
    subprocess.run([sys.executable, "-c", code], input=pickle.dumps(values()), check=True)


@pytest.mark.parametrize(
    ("prime", "data"),
    [
        (251, b"\x01\xfa"),
        (257, b"\x01\0\0\x01"),
        (2**64 - 59, b"\x01" + bytes(7) + b"\xc4" + b"\xff" * 7),
    ],
)
def test_residues_are_their_values_in_the_fewest_bytes(prime, data):
    restore, arguments = nmod_poly([1, -1], prime).__reduce__()
    assert arguments == (data, prime)
    assert restore(data, prime).coeffs() == [1, prime - 1]
    with pytest.raises(ValueError, match="damaged"):
        restore(data + b"\xff", prime)
