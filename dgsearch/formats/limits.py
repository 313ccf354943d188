"""How large a file may be. Readers check a claimed size before they allocate for it."""

from dgsearch.model.errors import InputError

MAX_BYTES = 100_000_000
MAX_VERTICES = 200_000
MAX_EDGES = 1_200_000
MAX_VALUES = 8_000_000
MAX_DEPTH = 64


def check_bytes(size: int, what: str = "The file") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES // 1_000_000} MB.")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"The graph has {count:,} vertices or more, above the limit of {MAX_VERTICES:,}.")


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise InputError(f"The graph has {count:,} edges or more, above the limit of {MAX_EDGES:,}.")


def check_complete(size: int) -> None:
    pairs = size * (size - 1) // 2
    if pairs > MAX_EDGES:
        raise InputError(
            f"Joining all pairs of {size:,} vertices takes {pairs:,} edges, above the limit of {MAX_EDGES:,}."
        )


def check_values(count: int) -> None:
    if count > MAX_VALUES:
        raise InputError(f"The file has more lines, cells or values than the limit of {MAX_VALUES:,}.")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"The file is nested more deeply than the limit of {MAX_DEPTH} levels.")
