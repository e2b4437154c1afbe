"""The outcome of aligning a pair."""

import re
import warnings
from typing import NamedTuple

from . import _link
from ._types import Letters, OrNone


class UnprovedWarning(RuntimeWarning):
    """An answer without a field `optimal` could not be proved within the budget."""


def warn_unproved(what: str) -> None:
    """Warn the caller of the caller."""
    warnings.warn(f'{what} not proved; effort="exact" proves all', UnprovedWarning, stacklevel=3)


class Result(NamedTuple):
    """An alignment of a query with a target.

    Positions count from 0 and ends are exclusive, so they slice the sequences as given, on either
    strand. If `aligned` is false the numbers and `strand` are None, and `cigar` is empty.
    """

    score: int | OrNone
    """The match bonuses less the penalties: by default, minus the edit distance."""
    edits: int | OrNone
    """The mismatched, inserted and deleted letters."""
    optimal: bool
    """Whether it is proved that no alignment scores higher, or that none is within `max_cost`."""
    aligned: bool
    strand: str | OrNone
    """"+", or "-" if the query's reverse complement is aligned."""
    target_start: int | OrNone
    target_end: int | OrNone
    query_start: int | OrNone
    query_end: int | OrNone
    cigar: str
    """The aligned parts in =, X, I and D, along the target, without clips."""

    def __repr__(self) -> str:
        if not self.aligned:
            return f"<Result unaligned optimal={self.optimal}>"
        cigar = self.cigar if len(self.cigar) <= 40 else self.cigar[:37] + "..."
        return (
            f"<Result score={self.score} edits={self.edits} optimal={self.optimal}"
            f" target[{self.target_start}:{self.target_end}]"
            f" query[{self.query_start}:{self.query_end}]{self.strand} {cigar}>"
        )

    @property
    def cigartuples(self) -> list[tuple[int, int]]:
        """The CIGAR as pysam has it: an operation's code and its length.

        >>> bandalign.align("GATTACA", "GATACA").cigartuples
        [(7, 2), (2, 1), (7, 4)]
        """
        return [("MIDNSHP=X".index(op), int(n)) for n, op in re.findall(r"(\d+)(\D)", self.cigar)]

    def text(self, target: Letters, query: Letters) -> str:
        """Return the alignment of its two sequences as `--format text` shows it.

        >>> target, query = "GATTACA", "GATACT"
        >>> print(bandalign.align(target, query).text(target, query))
        Target    target, 1-7 of 7
        Query     query, 1-6 of 6, strand +
        Score     -2 (proved optimal)
        Edits     2 (mismatched 1, inserted 0, deleted 1; gaps 1)
        Identity  5/7 (71.43%), gap-compressed 71.43%
        <BLANKLINE>
        target 1 GATTACA 7
                 || |||.
        query  1 GA-TACT 6
        """
        fields = (self.optimal, self.aligned, self.score, self.edits, *self[4:])
        words = " ".join(str(field) for field in fields if field is not None)
        return str(_link.current().call("text", 0, 0, (target, query, words)))
