"""Reads in a genome."""

from typing import Any, NamedTuple, Unpack, overload

from ._result import Result
from ._types import Key, Letters, MapOptions, Sequences, open_with


class Placement(NamedTuple):
    """Where a read lies. For an unmapped one `contig` is None, and the result is not `aligned`."""

    contig: Key
    result: Result
    mapq: int
    proper: bool
    """Whether it and its mate face each other within `max_insert`."""
    supplementary: tuple["Placement", ...]
    """The other parts of a long read that aligns in several."""


class Reference:
    """A genome that is indexed once, to map reads. Threads may share it.

    Options are the flags of `bandalign map`. Without a `preset`, each read's length decides.

    >>> human = bandalign.Reference("testdata/MT-human.fa")
    >>> place = human.map("CATGGGGAAGCAGATTTGGGTACCACCCAAGTATTGACTCACCCATCAACAACCGCTATG")
    >>> place.contig, place.result.target_start, place.mapq
    ('MT_human', 16029, 60)
    """

    def __init__(self, contigs: Sequences, **options: Unpack[MapOptions]) -> None:
        self._resource, self._keys = open_with("reference", contigs, options)

    def __repr__(self) -> str:
        return f"<Reference: {len(self._keys)} contigs>"

    @overload
    def map(self, read: Letters, *, name: str = "") -> Placement: ...
    @overload
    def map(
        self, read: Letters, mate: Letters, *, name: str = ""
    ) -> tuple[Placement, Placement]: ...
    def map(
        self, read: Letters, mate: Letters | None = None, *, name: str = ""
    ) -> Placement | tuple[Placement, ...]:
        """Return the best place of a read, or the best pair of places of two mates.

        The name, or without one the read's letters, picks among places that score alike.
        """
        if mate is None:
            return self._placements(self._resource.call("map", (name.encode(), read)))[0]
        return self._placements(self._resource.call("map", (name.encode(), read, mate)))

    def _placements(self, replies: tuple[Any, ...]) -> tuple[Placement, ...]:
        return tuple(
            Placement(
                None if index is None else self._keys[index],
                Result(*fields),
                mapq,
                proper,
                parts and self._placements(parts),
            )
            for index, fields, mapq, proper, parts in replies
        )
