"""Fast sequence alignment that proves its answers optimal.

>>> result = bandalign.align("GATTACA", "GATACA")
>>> result.edits, result.cigar, result.optimal
(1, '2=1D4=', True)

`align`, `distance` and `Aligner` take pairs. `Targets` finds the best of many targets, `search` and
`Patterns` every site of a pattern, and `Reference` a read's place in a genome. `compare` takes two
genomes.
"""

from ._genomes import Block, Comparison, Region, StructuralVariant, Variant, compare
from ._mapping import Placement, Reference
from ._pairs import Aligner, align, distance
from ._result import Result, UnprovedWarning
from ._search import Patterns, Site, search
from ._targets import Hit, Targets
from ._version import __version__

__all__ = [
    "Aligner",
    "Block",
    "Comparison",
    "Hit",
    "Patterns",
    "Placement",
    "Reference",
    "Region",
    "Result",
    "Site",
    "StructuralVariant",
    "Targets",
    "UnprovedWarning",
    "Variant",
    "__version__",
    "align",
    "compare",
    "distance",
    "search",
]
