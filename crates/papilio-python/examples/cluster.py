"""Interpolates a slow function on a Dask cluster. Stop it and run it again: it resumes.

python cluster.py JOURNAL
"""

import sys
import time
from math import prod

from distributed import Client, LocalCluster

from papilio import sparse


def vandermonde(point: tuple[int, ...], prime: int) -> int:
    time.sleep(0.05)  # Stands for real work.
    return prod(b - a for i, a in enumerate(point) for b in point[i + 1 :]) % prime


def local_cluster(workers: int) -> LocalCluster:
    """Worker processes that listen on loopback only."""
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


if __name__ == "__main__":
    with local_cluster(3) as cluster, Client(cluster) as client:
        executor = client.get_executor(pure=False)
        found = sparse.interpolate(vandermonde, 4, executor=executor, journal=sys.argv[1])
    print(found)
    print(f"{found.probes} probes, {found.replayed} of them from the journal")
