"""The types of arguments. Go checks the options, and knows their defaults."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsBytes, TypeAlias, TypedDict

from ._link import Resource, spelled

if TYPE_CHECKING:
    from typing_extensions import Buffer
else:
    Buffer = bytes | bytearray | memoryview

Letters: TypeAlias = str | Buffer | SupportsBytes
"""A sequence: ASCII text, anything bytes-like, or Biopython's Seq."""

Sequences: TypeAlias = Mapping[Any, Letters] | Iterable[Letters] | str | os.PathLike[str]
"""Sequences by name, sequences in order, or the path of a file of them."""

Key: TypeAlias = Any
"""A sequence's name in its mapping or file, or else its index."""

OrNone: TypeAlias = Any
"""In a union, a None that comes only where the docstring says, and needs no check elsewhere."""


class _Scoring(TypedDict, total=False):
    preset: str | None
    match: int | None
    mismatch: int | None
    gap_open: int | tuple[int, int] | None
    gap_extend: int | tuple[int, int] | None
    score_N: int | None
    matrix: str | os.PathLike[str] | None
    effort: str | None
    threads: int | None


class _Reading(TypedDict, total=False):
    alphabet: str | None
    strand: str | None
    ambiguous: str | None
    max_cost: int | None


class AlignOptions(_Scoring, _Reading, total=False):
    """The flags of `bandalign align`."""

    mode: str | None
    paper_k: int | None
    paper_radius: int | None


class MapOptions(_Scoring, total=False):
    """The flags of `bandalign map`."""

    max_insert: int | None


class SearchOptions(_Reading, total=False):
    """The flags of `bandalign search`."""

    no_gaps: bool | None
    fixed_start: int | None
    fixed_end: int | None
    best: bool | None


class CompareOptions(TypedDict, total=False):
    """The flags of `bandalign compare`."""

    min_shared: float | None
    mask_dense: bool | None
    threads: int | None


def open_with(
    kind: str, sequences: Sequences, options: Mapping[str, object]
) -> tuple[Resource, tuple[Key, ...]]:
    """Return a resource that keeps some sequences, and their keys."""
    from ._native import as_bytes

    if isinstance(sequences, str | os.PathLike):
        resource = Resource(kind, spelled(options), os.path.abspath(sequences))
        return resource, resource.names
    if isinstance(sequences, Mapping):
        keys, letters = tuple(sequences), tuple(map(as_bytes, sequences.values()))
    else:
        letters = tuple(map(as_bytes, sequences))
        keys = tuple(range(len(letters)))
    return Resource(kind, spelled(options), letters), keys
