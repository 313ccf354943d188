"""Kernels that allocate nothing, and the tables of records that they work on."""

from typing import Any

import numpy as np

from dgsearch.model.compiled import F, kernel

Records = np.recarray[Any, Any]
Record = Any


def lean_kernel(function: F) -> F:
    """A `kernel` without reference counts, which would cost more than the work of a short function on many arrays."""
    compiled = kernel(function)
    getattr(compiled, "targetoptions", {})["_nrt"] = False  # NUMBA_DISABLE_JIT leaves a plain function.
    return compiled


def records(length: int, fields: np.dtype[np.void]) -> Records:
    return np.zeros(length, dtype=fields).view(np.recarray)


def fields(whole: str = "", real: str = "") -> np.dtype[np.void]:
    """A record of the integers named in `whole` and the floats named in `real`."""
    return np.dtype([(name, np.int64) for name in whole.split()] + [(name, np.float64) for name in real.split()])
