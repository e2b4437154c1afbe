"""Every site of some patterns."""

from typing import NamedTuple, Unpack

from ._result import Result
from ._types import Key, Letters, SearchOptions, Sequences, open_with


class Site(NamedTuple):
    """A place where a whole pattern, as the query, aligns with the text."""

    pattern: Key
    result: Result


class Patterns:
    """Primers, barcodes or guides that are prepared once, for many texts. Threads may share them.

    Options are the flags of `bandalign search`.

    >>> barcodes = bandalign.Patterns({"one": "GATTACAGG", "two": "CCCTTTAAG"}, max_cost=1)
    >>> [site.pattern for site in barcodes.search("TTCCCTTAAGTT")]
    ['two']
    """

    def __init__(self, patterns: Sequences, **options: Unpack[SearchOptions]) -> None:
        self._resource, self._keys = open_with("patterns", patterns, options)

    def __repr__(self) -> str:
        return f"<Patterns: {len(self._keys)}>"

    def search(self, text: Letters) -> list[Site]:
        """Return the sites on both strands of a text, in order. None is missed."""
        replies = self._resource.call("search", (text,))
        return [Site(self._keys[index], Result(*fields)) for index, fields in replies]


def search(text: Letters, pattern: Letters, **options: Unpack[SearchOptions]) -> list[Result]:
    """Return every site of one pattern in a text, within `max_cost` edits.

    >>> sites = bandalign.search("CCGATTACACCCCTGTATTCCC", "GATTACA", max_cost=1)
    >>> [(site.target_start, site.strand, site.edits) for site in sites]
    [(2, '+', 0), (13, '-', 1)]
    """
    return [site.result for site in Patterns([pattern], **options).search(text)]
