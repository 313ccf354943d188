"""What the server and the worker process send each other.

An `Instance` is large, and caches the trees of its graph. So the server sends it once, each process has its own copy
with its own cache, and all other messages refer to it by a key.
"""

import copyreg
import io
import pickle
from collections.abc import Callable
from typing import Any, Literal, NamedTuple
from weakref import WeakKeyDictionary, WeakValueDictionary

from dgsearch.model.instance import Instance

Kind = Literal["progress", "result", "complete", "error"]


class Start(NamedTuple):
    """`steps` is a `pickled` function that returns an iterator over the job's results."""

    number: int
    steps: bytes
    is_urgent: bool


class Cancel(NamedTuple):
    number: int


class Keep(NamedTuple):
    """An instance with an empty cache, or None once the worker may forget it."""

    key: int
    instance: Instance | None


class Report(NamedTuple):
    """News of the job with this `number`, which has worked for so many `seconds` since its last report."""

    number: int
    seconds: float
    kind: Kind
    value: Any


keys: WeakKeyDictionary[Instance, int] = WeakKeyDictionary()
_instances: WeakValueDictionary[int, Instance] = WeakValueDictionary()


def register(key: int, instance: Instance) -> Instance:
    """The instance that this process has for the key, which is `instance` unless it has one already."""
    instance = _instances.setdefault(key, instance)
    keys[instance] = key
    return instance


def pickled(message: object, key_of: Callable[[Instance], int] = keys.__getitem__) -> bytes:
    pickler = pickle.Pickler(buffer := io.BytesIO())
    pickler.dispatch_table = {**copyreg.dispatch_table, Instance: lambda instance: (_find, (key_of(instance),))}
    pickler.dump(message)
    return buffer.getvalue()


def _find(key: int) -> Instance | None:
    """A late report of a cancelled job may refer to an instance that is gone."""
    return _instances.get(key)
