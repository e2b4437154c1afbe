import array
import pathlib
import pickle
import re
import typing

import numpy
import pytest
from Bio.Seq import Seq

import bandalign
from bandalign import _types


def textbook_distance(target, query):
    row = list(range(len(target) + 1))
    for i, q in enumerate(query):
        above, row = row, [i + 1]
        for j, t in enumerate(target):
            row.append(min(above[j] + (q != t), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def test_distances_are_the_textbooks(source):
    first = source.letters(80)
    sequences = ["", *(source.noisy(first, 0.2) for _ in range(8))]
    wanted = [[textbook_distance(t, q) for q in sequences] for t in sequences]
    assert [[bandalign.distance(t, q) for q in sequences] for t in sequences] == wanted
    assert [[bandalign.align(t, q).edits for q in sequences] for t in sequences] == wanted
    assert bandalign.Aligner().distances(iter(sequences), threads=3) == wanted


def test_a_matrix_has_the_targets_as_rows():
    aligner = bandalign.Aligner(mode="infix", max_cost=2)
    assert aligner.distances(["CCGATTACACC", "GATTACA"]) == [[0, 0], [None, 0]]
    assert aligner.distances([]) == []


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, ""),
        ({"mode": "local", "strand": "both"}, "--mode local --strand both"),
        ({"preset": "asm20", "score_N": 3, "matrix": None}, "-x asm20 --score-N 3"),
        ({"mismatch": 4, "gap_open": (6, 26), "gap_extend": [2, 1]}, "-B4 -O6,26 -E2,1"),
        ({"matrix": "NUC.4.4", "effort": "exact", "threads": 0}, "--matrix NUC.4.4 --exact"),
        ({"max_cost": 3, "effort": "budgeted"}, "-k 3"),
    ],
)
def test_results_are_the_commands(source, command, options, flags):
    target = source.letters(300)
    query = source.noisy(target[20:150] + "NN" + target[180:], 0.1)
    result = bandalign.align(target, query, **options)
    files = {"target": target}, {"query": query}
    shown = command("align", "-q", "--format", "text", *flags.split(), *files)
    assert result.text(target, query) == shown.rstrip("\n")
    assert result.aligned == (result.edits is not None) == ("max_cost" not in options)


def test_many_pairs_keep_their_order(source):
    pairs = [(t, source.noisy(t, 0.1)) for t in map(source.letters, [30] * 20_000)]
    aligner = bandalign.Aligner(mismatch=4, gap_open=6, gap_extend=2)
    assert aligner.align_many(iter(pairs), threads=2) == [aligner.align(*pair) for pair in pairs]


def test_results_are_values():
    result = bandalign.align("GATTACA" * 30, "GATACA" * 30)
    assert {pickle.loads(pickle.dumps(result))} == {result} != {bandalign.align("A", "A")}
    assert "".join(f"{n}{'MIDNSHP=X'[op]}" for op, n in result.cigartuples) == result.cigar
    assert len(repr(result)) < 120 < len(result.cigar)
    with pytest.raises(ValueError, match="does not fit"):
        result.text("GATACA" * 30, "GATTACA" * 30)


@pytest.mark.parametrize(
    "query",
    [
        b"GATACA",
        bytearray(b"gataca"),
        memoryview(b"G-A-T-A-C-A")[::2],
        array.array("B", b"GATACA"),
        numpy.frombuffer(b"GATACA", dtype="S1"),
        Seq("GATACA"),
    ],
)
def test_sequences_of_every_kind(query):
    assert bandalign.align("GATTACA", query).cigar == "2=1D4="


@pytest.mark.parametrize(
    ("query", "error"),
    [
        (None, TypeError),
        (5, TypeError),
        (["A", "C"], TypeError),
        (pathlib.Path("reads.fa"), TypeError),
        (numpy.arange(4), TypeError),
        ("café", ValueError),
        ("\ud800", ValueError),
    ],
)
def test_what_is_no_sequence_is_refused(query, error):
    with pytest.raises(error):
        bandalign.align("ACGT", query)
    with pytest.raises(error):
        bandalign.Aligner().align_many([("A", "A")] * 9 + [("ACGT", query)])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"mode": "sideways"}, "mode takes one of global, infix"),
        ({"gap_opne": 1}, 'unknown option "gap_opne": choose from alphabet'),
        ({"gap_open": (1, 2, 3)}, "gap_open takes a whole number"),
        ({"mismatch": 1.5}, "mismatch takes a whole number"),
        ({"max_cost": -1}, "max_cost cannot be negative"),
        ({"effort": "most"}, "effort takes one of exact, fast"),
        ({"paper_k": 2}, 'paper_k needs effort="paper"'),
        ({"matrix": "BLOSUM63"}, "unknown matrix"),
        ({"threads": -1}, "threads cannot be negative"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match="^" + "(the number of )?" + re.escape(message)):
        bandalign.Aligner(**options)


def test_faults_of_a_batch_are_named():
    aligner = bandalign.Aligner(strand="reverse")
    with pytest.raises(ValueError, match=r"pair 1: .* no reverse strand"):
        aligner.align_many([("ACGT", "ACGT"), ("MKEQLF", "MKEQLF")], threads=2)
    with pytest.raises(ValueError, match="negative"):
        aligner.align_many([("A", "A")], threads=-1)
    with pytest.raises(TypeError):
        aligner.align_many(["AC", "GT"])


def test_an_unproved_distance_warns(source):
    pair = source.letters(30_000), source.letters(30_000)
    with pytest.warns(bandalign.UnprovedWarning) as caught:
        bandalign.distance(*pair, effort="fast")
    assert caught[0].filename == __file__
    with pytest.warns(bandalign.UnprovedWarning, match="1 of the distances"):
        bandalign.Aligner(effort="fast").distances(pair)


@pytest.mark.parametrize(
    ("typed", "call"),
    [
        (_types.AlignOptions, bandalign.Aligner),
        (_types.MapOptions, lambda **o: bandalign.Reference(["ACGT"], **o)),
        (_types.SearchOptions, lambda **o: bandalign.Patterns(["ACGT"], **o)),
        (_types.CompareOptions, lambda **o: bandalign.compare(["ACGT"], ["ACGT"], **o)),
    ],
)
def test_the_typed_options_are_those_that_go_takes(typed, call):
    with pytest.raises(ValueError, match="choose from") as caught:
        call(unknown=1)
    known = str(caught.value).partition("choose from ")[2].split(", ")
    assert set(known) == set(typing.get_type_hints(typed))
