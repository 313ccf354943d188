"""Pieces of notices and error messages."""

from collections.abc import Iterable


def counted(count: float, one: str, many: str = "") -> str:
    return f"1 {one}" if count == 1 else f"{count:,} {many or one + 's'}"


def shown(value: object) -> str:
    """A value from a file, cut short enough for a message."""
    text = repr(value)
    return text if len(text) <= 60 else text[:59] + "…"


def listed(names: Iterable[str]) -> str:
    quoted = [f"`{name[:60]}`" for name in names]
    return ", ".join(quoted[:12]) + (f" and {len(quoted) - 12:,} more" if len(quoted) > 12 else "")
