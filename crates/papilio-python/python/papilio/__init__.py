"""Computer algebra over finite fields, with python-flint's names where they mean the same.

>>> f = nmod_poly.interpolate([1, 2, 3, 4], [2, 9, 28, 65], 998244353)
>>> f
nmod_poly('x^3 + 1', 998244353)
>>> f([5, 6])
array([126, 217], dtype=uint64)
"""

from . import _old_pickles, approx, dfinite, sparse
from ._core import (
    BerlekampMassey,
    CrtBasis,
    DomainError,
    Field,
    GeometricPoints,
    Modulus,
    SubproductTree,
    TransposedVandermonde,
    __version__,
    backend,
    crt,
    fmpq_poly,
    fmpz_poly,
    lift,
    nmod_poly,
    rational_reconstruct,
    release_caches,
    set_cache_budget,
)

_old_pickles.install()

__all__ = [
    "BerlekampMassey",
    "CrtBasis",
    "DomainError",
    "Field",
    "GeometricPoints",
    "Modulus",
    "SubproductTree",
    "TransposedVandermonde",
    "__version__",
    "approx",
    "backend",
    "crt",
    "dfinite",
    "fmpq_poly",
    "fmpz_poly",
    "lift",
    "nmod_poly",
    "rational_reconstruct",
    "release_caches",
    "set_cache_budget",
    "sparse",
]
