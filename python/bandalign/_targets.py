"""The best of many targets."""

from typing import NamedTuple, Unpack

from ._result import Result, warn_unproved
from ._types import AlignOptions, Key, Letters, Sequences, open_with


class Hit(NamedTuple):
    """A query's alignment with one target. That is `optimal` only if its rank is proved too."""

    target: Key
    result: Result
    tied: bool
    """Whether another place, or for the first hit another target, may score as high."""


class Targets:
    """Sequences that are indexed once, to find each query's best. Threads may share them.

    Options are those of `align`.

    >>> genes = bandalign.Targets({"a": "CCGATTACACC", "b": "TTTTGGGGCCCC"}, mode="infix")
    >>> [(hit.target, hit.result.edits) for hit in genes.best("GATACA")]
    [('a', 1)]
    """

    def __init__(self, targets: Sequences, **options: Unpack[AlignOptions]) -> None:
        self._resource, self._keys = open_with("targets", targets, options)

    def __repr__(self) -> str:
        return f"<Targets: {len(self._keys)}>"

    def best(self, query: Letters, top: int = 1) -> list[Hit]:
        """Return the `top` targets in order, or all for 0. Those beyond `max_cost` are left out."""
        replies = self._resource.call("best", (query,), top)
        hits = [Hit(self._keys[index], Result(*fields), tied) for index, fields, tied in replies]
        if any(not hit.result.aligned and not hit.result.optimal for hit in hits):
            warn_unproved("that no other target is within max_cost is")
        return [hit for hit in hits if hit.result.aligned]
