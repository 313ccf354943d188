"""Kernels that allocate nothing, and the tables of records that they work on."""

from typing import Any

import numpy as np
from numba.extending import register_jitable

from dgsearch.kernels.compiler import F, kernel

Records = np.recarray[Any, Any]
Record = Any


def lean_kernel(function: F) -> F:
    """A `kernel` that counts no references, which would cost more than the work of a short function on many arrays."""
    compiled = kernel(function)
    getattr(compiled, "targetoptions", {})["_nrt"] = False  # NUMBA_DISABLE_JIT leaves a plain function.
    return compiled


def inlined(function: F) -> F:
    """A part of the lean kernels of its file. Without an entry from Python, it compiles in half the time."""
    return register_jitable(_nrt=False, forceinline=True, error_model="numpy")(function)


def records(length: int, fields: np.dtype[np.void]) -> Records:
    return np.zeros(length, dtype=fields).view(np.recarray)


def fields(whole: str = "", real: str = "") -> np.dtype[np.void]:
    """A record of the integers named in `whole` and the floats named in `real`."""
    return np.dtype([(name, np.int64) for name in whole.split()] + [(name, np.float64) for name in real.split()])
