"""Compile the kernels once for each server, before a visitor needs them.

Compiling holds the GIL, so the worker process fills Numba's cache on disk, and the server then only loads that cache.
"""

import math
import threading
from functools import partial

import numpy as np

import dgsearch
from dgsearch.generators import grid, points
from dgsearch.model.allowance import Allowance
from dgsearch.model.validation import build_instance
from dgsearch.ui.visit import steps
from dgsearch.ui.visit.jobs import Job

_started = threading.Lock()
_done = threading.Event()


def start() -> None:
    if _started.acquire(blocking=False):
        threading.Thread(target=_warm, name="dgsearch-warm-up", daemon=True).start()


def is_done() -> bool:
    return _done.is_set()


def run_every_kernel() -> None:
    from dgsearch.bounds.lagrangian import LagrangianBound
    from dgsearch.exact import a_star, enumeration
    from dgsearch.trees.garg_growth import Region

    # Only a large dense graph needs candidate edges.
    for G, alpha, p in ((grid(40, 0), 0.5, 2), (grid(40, 0), 1, 1), (points(80, 0), 0, 1)):
        dgsearch.solve(G, alpha=alpha, p=p, method="best", time_limit=0.01)
    # Few graphs make the k-MSTs drop vertices, or leave any work to a proof, so those steps are called by themselves.
    instance, walk = build_instance(points(7, 0)), list(range(7))
    a_star.prove(instance, walk, 0.5, 1.0, math.inf)
    for alpha in (0.5, 1.0):
        bound = LagrangianBound(instance, walk, alpha, 1.0)
        bound.tighten(Allowance("", 1), math.inf, lambda: True)
    enumeration.prove(bound, walk, 10_000, math.inf)
    Region(instance, np.arange(len(instance.costs))).within(np.ones(instance.size, dtype=bool))


def _warm() -> None:
    try:
        job = Job(partial(steps.once, run_every_kernel), is_urgent=True)
        job.time_limit = math.inf
        while not job.wait(1):
            pass
        run_every_kernel()
    finally:
        _done.set()
