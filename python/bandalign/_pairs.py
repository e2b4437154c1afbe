"""Aligning pairs."""

import functools
import itertools
from collections.abc import Iterable
from typing import Unpack

from ._link import Resource, spelled
from ._result import Result, warn_unproved
from ._types import AlignOptions, Letters, OrNone

# This skips the constructor's handling of keywords, which takes as long as a short alignment.
_new = tuple.__new__
_BATCH_PAIRS = 1 << 14
_OWN_THREADS = -1


def _threads(given: int | None) -> int:
    """Return a request's number, for Go to check."""
    return _OWN_THREADS if given is None else given - (given < 0)


class Aligner:
    """Options for many pairs. Threads may share it, and it pickles.

    >>> aligner = bandalign.Aligner(mismatch=4, gap_open=6, gap_extend=2)
    >>> aligner.align("GATTTTACA", "GATTACA")
    <Result score=-10 edits=2 optimal=True target[0:9] query[0:7]+ 2=2D5=>
    """

    def __init__(self, **options: Unpack[AlignOptions]) -> None:
        self._options = options
        self._resource = Resource("aligner", spelled(options))

    def __repr__(self) -> str:
        return f"Aligner({', '.join(f'{k}={v!r}' for k, v in self._options.items())})"

    def align(self, target: Letters, query: Letters) -> Result:
        """Return the best alignment of a query with a target."""
        return _new(Result, self._resource.call("align", (target, query)))

    def distance(self, target: Letters, query: Letters) -> int | OrNone:
        """Return the edits of the best alignment, or None beyond `max_cost`."""
        edits, proved = self._resource.call("distance", (target, query))
        if not proved:
            warn_unproved("the distance is")
        return edits

    def align_many(
        self, pairs: Iterable[tuple[Letters, Letters]], *, threads: int | None = None
    ) -> list[Result]:
        """Align each target with its query. With `threads=0` every core takes part.

        >>> pairs = [("GATTACA", "GATACA"), ("ACGT", "ACGT")]
        >>> [result.edits for result in bandalign.Aligner().align_many(pairs, threads=2)]
        [1, 0]
        """
        results: list[Result] = []
        rest = iter(pairs)
        while batch := list(itertools.islice(rest, _BATCH_PAIRS)):
            if any(isinstance(pair, str) for pair in batch):
                raise TypeError("align_many takes pairs of sequences")
            items = tuple([sequence for target, query in batch for sequence in (target, query)])
            replies = self._resource.call("align_many", items, _threads(threads))
            results += [_new(Result, fields) for fields in replies]
        return results

    def distances(
        self, sequences: Iterable[Letters], *, threads: int | None = None
    ) -> list[list[int | OrNone]]:
        """Return the distance of every two sequences, with a row for each as the target.

        >>> bandalign.Aligner().distances(["GATTACA", "GATACA", "CATACT"])
        [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
        """
        if isinstance(sequences, str):
            raise TypeError("distances takes several sequences")
        rows, unproved = self._resource.call("distances", tuple(sequences), _threads(threads))
        if unproved:
            warn_unproved(f"{unproved} of the distances are")
        # A row that ends at the diagonal goes on as its column does.
        return [[*row, *[later[i] for later in rows[len(row) :]]] for i, row in enumerate(rows)]


@functools.lru_cache(maxsize=16)
def _resource_for(options: bytes) -> Resource:
    return Resource("aligner", options)


def align(target: Letters, query: Letters, **options: Unpack[AlignOptions]) -> Result:
    """Return the best alignment of a query with a target: by default global, with fewest edits.

    Options are the long flags of `bandalign align`, with `_` for `-`.

    >>> bandalign.align("GATTACA", "GATACA")
    <Result score=-1 edits=1 optimal=True target[0:7] query[0:6]+ 2=1D4=>
    >>> bandalign.align("CCCCGATTACACCCC", "TGTAATC", mode="infix", strand="both")
    <Result score=0 edits=0 optimal=True target[4:11] query[0:7]- 7=>
    """
    resource = _resource_for(spelled(options) if options else b"")
    return _new(Result, resource.call("align", (target, query)))


def distance(target: Letters, query: Letters, **options: Unpack[AlignOptions]) -> int | OrNone:
    """Return the edits of the best alignment, or None beyond `max_cost`.

    An answer that is not proved comes with an `UnprovedWarning`.

    >>> bandalign.distance("kitten", "sitting")
    3
    >>> print(bandalign.distance("kitten", "sitting", max_cost=2))
    None
    """
    resource = _resource_for(spelled(options) if options else b"")
    edits, proved = resource.call("distance", (target, query))
    if not proved:
        warn_unproved("the distance is")
    return edits
