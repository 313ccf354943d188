"""The tables of records that kernels work on."""

from typing import Any

import numpy as np

Records = np.recarray[Any, Any]
Record = Any


def records(length: int, fields: np.dtype[np.void]) -> Records:
    return np.zeros(length, dtype=fields).view(np.recarray)


def fields(whole: str = "", real: str = "") -> np.dtype[np.void]:
    """A record of the integers named in `whole` and the floats named in `real`."""
    return np.dtype([(name, np.int64) for name in whole.split()] + [(name, np.float64) for name in real.split()])
