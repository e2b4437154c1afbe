import gzip
import pickle

import pytest

import bandalign


def other_strand(letters):
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))


def rows(text):
    return [line.split("\t") for line in text.splitlines() if line[0] not in "@#"]


def test_best_targets_are_ranked_and_ties_told(source):
    gene = source.letters(200)
    sequences = [source.letters(200), gene[:100] + "N" + gene[101:], gene, gene]
    hits = bandalign.Targets(sequences, max_cost=5).best(gene, top=0)
    assert [(hit.target, hit.result.edits) for hit in hits] == [(2, 0), (3, 0), (1, 1)]
    assert bandalign.Targets(sequences).best(gene)[0].tied
    assert not bandalign.Targets(sequences[:3]).best(gene)[0].tied


def test_sites_are_the_commands(source, command):
    text = source.letters(20_000)
    patterns = {"f": text[100:112], "r": other_strand(text[900:911]) + "N"}
    sites = bandalign.Patterns(patterns, max_cost=2, fixed_end=2, no_gaps=True).search(text)
    flags = ["-k2", "--fixed-end=2", "--no-gaps", "--format=bed"]
    wanted = [
        (r[3], int(r[1]), r[5]) for r in rows(command("search", *flags, {"t": text}, patterns))
    ]
    assert [(s.pattern, s.result.target_start, s.result.strand) for s in sites] == wanted
    assert len(wanted) >= 2


def test_reads_and_mates_are_mapped(source):
    a, b = source.letters(30_000), source.letters(9000)
    genome = pickle.loads(pickle.dumps(bandalign.Reference({"a": a, "b": b})))
    first, second = genome.map(b[1000:1150], other_strand(b[1300:1450]), name="p")
    assert (first.contig, first.proper, first.mapq) == ("b", True, 60)
    assert (second.result.strand, second.result.target_start) == ("-", 1300)
    split = genome.map(source.noisy(a[2000:6000] + b[:2000], 0.05))
    assert [part.contig for part in (split, *split.supplementary)] == ["a", "b"]
    stranger = genome.map(source.letters(150))
    assert (stranger.contig, stranger.mapq, stranger.result.aligned) == (None, 0, False)


def test_comparison_is_the_commands(source, command):
    a, b = source.letters(40_000), source.letters(20_000)
    target = {"a": a, "b": b}
    query = {"x": source.noisy(a[:9000] + a[10_000:25_000] + b[5000:], 0.002)}
    got = bandalign.compare(target, query)
    vcf = rows(command("compare", "--format=vcf", target, query))
    assert got.variants == [(r[0], int(r[1]), r[3], r[4], r[6]) for r in vcf]
    row = dict(zip(*rows(command("compare", target, query)), strict=True))
    assert (got.snps, got.pass_snps) == (int(row["snps"]), int(row["pass_snps"]))
    assert 100 * got.identity == pytest.approx(float(row["identity"]))
    assert 100 * got.known == pytest.approx(float(row["known"]), abs=0.01)
    loss, join = got.structural
    assert (loss.kind, loss.length, loss.mate) == ("DEL", 1000, None)
    assert (join.kind, join.target.contig, join.mate.contig) == ("BND", "a", "b")
    unrelated = bandalign.compare([a], [b])
    assert (unrelated.related, unrelated.snps, unrelated.blocks) == (False, None, [])


def test_files_are_read_or_their_fault_is_named(source, tmp_path):
    path, letters = tmp_path / "genome.fa.gz", source.letters(500)
    with pytest.raises(FileNotFoundError) as caught:
        bandalign.Reference(path)
    assert caught.value.filename == str(path)
    path.write_bytes(gzip.compress(f">one\n{letters[:250]}--{letters[250:]}\n".encode()))
    with pytest.warns(UserWarning, match="line 2: alignment gaps"):
        assert bandalign.Reference(str(path)).map(letters[200:300]).contig == "one"
    path.write_text("@read\nACGT\n+\nII\n")
    with pytest.raises(ValueError, match=r"genome\.fa\.gz: line 4"):
        bandalign.Targets(path)
    with pytest.raises(ValueError, match="not nucleotides"):
        bandalign.Reference(["MKEQLFPPRS" * 9])
