"""Bytes as short text that is safe in an address: zlib, then base64url without padding."""

import base64
import zlib

from dgsearch.model.errors import InputError


def pack(data: bytes) -> str:
    return base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def unpack(text: str, most: int) -> bytes:
    """The bytes that `pack` was given. No more than `most` are ever unpacked."""
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.b64decode(text + "=" * (-len(text) % 4), b"-_", validate=True), most + 1)
    except (ValueError, zlib.error):
        data = b""
    if len(data) > most:
        raise InputError(f"Its graph unpacks to more than the limit of {most / 1e6:g} MB.")
    if not stream.eof:
        raise InputError("Its graph is damaged or cut off.")
    return data
