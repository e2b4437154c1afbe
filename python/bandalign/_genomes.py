"""Comparing two genomes."""

from dataclasses import dataclass, field
from typing import NamedTuple, Unpack

from ._link import spelled
from ._result import Result
from ._types import CompareOptions, Key, OrNone, Sequences, open_with


class Block(NamedTuple):
    """A collinear alignment of parts of two contigs."""

    target: Key
    query: Key
    result: Result


class Variant(NamedTuple):
    """A small difference as VCF has it, so `pos` counts from 1. Trust it if `filter` is "PASS"."""

    contig: Key
    pos: int
    ref: str
    alt: str
    filter: str


class Region(NamedTuple):
    """Letters of a contig, as a slice of it."""

    contig: Key
    start: int
    end: int


class StructuralVariant(NamedTuple):
    """A difference too large for a block, as a row of `--sv FILE.tsv` has it."""

    kind: str
    """"DEL", "INS", "DUP", "INV", or "BND" for a join of distant places."""
    length: int
    filter: str
    strand: str
    target: Region
    query: Region
    mate: Region | None
    """The other side of a join."""


@dataclass(frozen=True)
class Comparison:
    """The columns of `compare`'s table, with shares from 0 to 1, and the differences themselves.

    Genomes that are not `related` have None for the identity and the counts.
    """

    related: bool
    identity: float | OrNone
    target_aligned: float
    query_aligned: float
    known: float
    snps: int | OrNone
    pass_snps: int | OrNone
    indels: int | OrNone
    inversions: int | OrNone
    blocks: list[Block] = field(repr=False, kw_only=True)
    variants: list[Variant] = field(repr=False, kw_only=True)
    structural: list[StructuralVariant] = field(repr=False, kw_only=True)


def compare(target: Sequences, query: Sequences, **options: Unpack[CompareOptions]) -> Comparison:
    """Compare two genomes, whose contigs may be rearranged. Blocks are not proved optimal.

    >>> mito = bandalign.compare("testdata/MT-human.fa", "testdata/MT-orang.fa")
    >>> round(mito.identity, 2), len(mito.blocks)
    (0.86, 1)
    >>> mito.variants[0]
    Variant(contig='MT_human', pos=590, ref='ACC', alt='A', filter='BlockEnd')
    """
    first, targets = open_with("genome", target, {})
    second, queries = open_with("genome", query, {})
    figures, blocks, vcf, structural = first.call(
        "compare", (spelled(options),), second.handle().number
    )

    def region(keys: tuple[Key, ...], fields: tuple[int, int, int]) -> Region:
        return Region(keys[fields[0]], *fields[1:])

    return Comparison(
        *figures,
        blocks=[Block(targets[t], queries[q], Result(*fields)) for t, q, fields in blocks],
        variants=[
            Variant(targets[int(row[0])], int(row[1]), row[3], row[4], row[6])
            for row in map(str.split, vcf.splitlines())
        ],
        structural=[
            StructuralVariant(
                kind,
                length,
                doubt,
                strand,
                region(targets, on_target),
                region(queries, on_query),
                mate and region(targets, mate),
            )
            for kind, length, doubt, strand, on_target, on_query, mate in structural
        ],
    )
