"""Prints the microseconds of a call beside those of other packages, as the manual's table.

Every call returns the alignment and not just its cost, and all costs must agree.
"""

import random
import time
from collections.abc import Callable

import edlib
import parasail
import pywfa
from Bio.Align import PairwiseAligner
from rapidfuzz.distance import Levenshtein

import bandalign

Call = Callable[[str, str], int]
LENGTHS = (20, 150, 1000, 10_000, 100_000)
# Beyond this length a tool that keeps its whole grid takes over ten gigabytes.
LONGEST_GRID = 10_000
RATE = 0.05


def pairs_of(length: int) -> list[tuple[str, str]]:
    """Return random targets, and queries with equal shares of each kind of edit."""
    source = random.Random(length)

    def edited(letter: str) -> str:
        other = source.choice("ACGT".replace(letter, ""))
        return source.choice(["", other, letter + other]) if source.random() < RATE else letter

    targets = ("".join(source.choices("ACGT", k=length)) for _ in range(max(30_000 // length, 1)))
    return [(target, "".join(map(edited, target))) for target in targets]


def calls(mismatch: int, gap_open: int, gap_extend: int) -> dict[str, Call]:
    ours = bandalign.Aligner(mismatch=mismatch, gap_open=gap_open, gap_extend=gap_extend)
    matrix = parasail.matrix_create("ACGT", 0, -mismatch)
    wavefronts = pywfa.WavefrontAligner(
        span="end-to-end",
        distance="affine" if gap_open else "levenshtein",
        mismatch=mismatch,
        gap_opening=gap_open or 1,
        gap_extension=gap_extend,
    )
    biopython = PairwiseAligner(
        match_score=0,
        mismatch_score=-mismatch,
        open_gap_score=-gap_open - gap_extend,
        extend_gap_score=-gap_extend,
    )

    def by_wfa(target: str, query: str) -> int:
        score = wavefronts.wavefront_align(query, target)
        return abs(int(score)) if wavefronts.cigarstring else 0

    def by_parasail(target: str, query: str) -> int:
        found = parasail.nw_trace_scan_16(query, target, gap_open + gap_extend, gap_extend, matrix)
        return -int(found.score) if found.cigar.decode else 0

    return {
        "bandalign": lambda target, query: -ours.align(target, query).score,
        "edlib": lambda target, query: edlib.align(query, target, task="path")["editDistance"],
        "RapidFuzz": lambda target, query: len(Levenshtein.editops(query, target)),
        "pywfa": by_wfa,
        "parasail": by_parasail,
        "Biopython": lambda target, query: -int(biopython.align(target, query)[0].score),
    }


def cell(name: str, call: Call, pairs: list[tuple[str, str]], costs: list[int]) -> str:
    """Return the best of five rounds."""
    rounds = []
    for _ in range(5):
        start = time.process_time()
        found = [call(target, query) for target, query in pairs]
        rounds.append(1e6 * (time.process_time() - start) / len(pairs))
        if found != costs:
            raise SystemExit(f"{name} disagrees on pairs of {len(pairs[0][0])} letters")
    best = min(rounds)
    return f"{best:.1f}" if best < 100 else f"{float(f'{best:.3g}'):,.0f}"


def main() -> None:
    names = list(calls(1, 0, 1))
    print("| Costs | Letters |", " | ".join(names), "|\n|---|--:|" + "--:|" * len(names))
    for costs, scoring in (("Edit", (1, 0, 1)), ("Affine", (4, 6, 2))):
        tools = calls(*scoring)
        for length in LENGTHS:
            pairs = pairs_of(length)
            wanted = [tools["bandalign"](*pair) for pair in pairs]
            unable = ["edlib", "RapidFuzz"] * (costs == "Affine")
            unable += ["parasail", "Biopython"] * (length > LONGEST_GRID)
            cells = ["" if n in unable else cell(n, tools[n], pairs, wanted) for n in names]
            print(f"| {costs} | {length:,} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
