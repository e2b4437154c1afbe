package genome_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

type source struct{ seqtest.Source }

func newSource(seed uint64) source { return source{seqtest.New(seed)} }

func index(t testing.TB, sequences ...[]byte) *genome.Genome {
	t.Helper()
	var contigs []genome.Contig
	for i, letters := range sequences {
		contigs = append(contigs, genome.Contig{Name: fmt.Sprint("contig", i), Letters: letters})
	}
	g, err := genome.New(contigs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func newComparer(t testing.TB, options genome.Options) *genome.Comparer {
	t.Helper()
	c, err := genome.NewComparer(options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// compare also checks that every block replays and that no letter is in two.
func compare(t *testing.T, target, query *genome.Genome) genome.Comparison {
	t.Helper()
	got, err := newComparer(t, genome.Options{}).Compare(t.Context(), target, query)
	if err != nil {
		t.Fatal(err)
	}
	used := map[[2]int][]bool{}
	take := func(side int, g *genome.Genome, contig, start, end int) []byte {
		letters, key := g.Contigs()[contig].Letters, [2]int{side, contig}
		if used[key] == nil {
			used[key] = make([]bool, len(letters))
		}
		for i := start; i < end; i++ {
			if used[key][i] {
				t.Fatalf("letter %d of contig %d on side %d is in two blocks", i, contig, side)
			}
			used[key][i] = true
		}
		return letters[start:end]
	}
	for _, b := range got.Blocks {
		onTarget, onQuery := take(0, target, b.Target, b.TargetStart, b.TargetEnd), take(1, query, b.Query, b.QueryStart, b.QueryEnd)
		if b.Reverse {
			onQuery = seqtest.OtherStrand(onQuery)
		}
		if err := b.Cigar.Verify(onTarget, onQuery, nil); err != nil || b.Edits != b.Cigar.Stats().Edits() {
			t.Fatalf("block at %d with %d edits: %v", b.TargetStart, b.Edits, err)
		}
		checkGaps(t, b.Cigar, onTarget, onQuery)
		done := b.TargetStart
		for _, doubt := range b.Doubts {
			if doubt.Start < done || doubt.End <= doubt.Start || doubt.End > b.TargetEnd {
				t.Fatalf("block at %d has the doubts %v", b.TargetStart, b.Doubts)
			}
			done = doubt.End
		}
	}
	for _, v := range got.Structural {
		for g, on := range map[*genome.Genome]genome.Region{target: v.Target, query: v.Query} {
			if on.Start < 0 || on.End < on.Start || on.End > len(g.Contigs()[on.Contig].Letters) || v.Length < 0 {
				t.Fatalf("%+v lies outside its contig", v)
			}
		}
	}
	return got
}

// checkGaps checks that each gap is short, leftmost and within the block.
func checkGaps(t *testing.T, ops cigar.Cigar, target, query []byte) {
	t.Helper()
	if ops[0].Kind() != cigar.Equal || ops[len(ops)-1].Kind() != cigar.Equal {
		t.Fatalf("%v does not start and end with matches", ops)
	}
	for i, op := range ops {
		if !op.Kind().IsGap() {
			continue
		}
		doneTarget, doneQuery := ops[:i].Lengths()
		letters := target[doneTarget-1:]
		if op.Kind() == cigar.Insertion {
			letters = query[doneQuery-1:]
		}
		if op.Len() > 60 || letters[0] == letters[op.Len()] && !ops[i-1].Kind().IsGap() {
			t.Fatalf("operation %d of %v is too long or could move left", i, ops)
		}
	}
}

type counts struct{ blocks, snps, indels, indelLetters, inversions int }

func expect(t *testing.T, got genome.Comparison, want counts) {
	t.Helper()
	if c := (counts{len(got.Blocks), got.SNPs, got.Indels, got.IndelLetters, got.Inversions}); c != want {
		t.Errorf("got %+v, want %+v", c, want)
	}
}

func near(t *testing.T, name string, got, want, slack float64) {
	t.Helper()
	if !(math.Abs(got-want) <= slack) {
		t.Errorf("%s is %g, want %g ± %g", name, got, want, slack)
	}
}

func TestPlantedVariantsInversionAndRotation(t *testing.T) {
	random := newSource(1)
	target := random.Letters(200_000)
	want := counts{blocks: 4, inversions: 1}
	// Each kilobase has a variant in its middle.
	var parts [][]byte
	for i, part := range slices.Collect(slices.Chunk(slices.Clone(target), 1000)) {
		length := 1 + random.IntN(50)
		switch i % 4 {
		case 0:
			part = slices.Insert(part, 500, random.Letters(length)...)
		case 1:
			part = slices.Delete(part, 500, 500+length)
		default:
			part[500], length = random.Other(part[500]), 0
			want.snps++
		}
		want.indels, want.indelLetters = want.indels+min(length, 1), want.indelLetters+length
		parts = append(parts, part)
	}
	query := slices.Concat(slices.Concat(parts[150:]...), slices.Concat(parts[:40]...),
		seqtest.OtherStrand(slices.Concat(parts[40:90]...)), slices.Concat(parts[90:150]...))

	for flipped, query := range [][]byte{query, seqtest.OtherStrand(query)} {
		got := compare(t, index(t, target), index(t, query))
		expect(t, got, want)
		near(t, "the target's aligned share", got.TargetAligned, 1, 1e-4)
		near(t, "the query's aligned share", got.QueryAligned, 1, 1e-4)
		for i, start := range []float64{0, 40_000, 90_000, 150_000}[:min(4, len(got.Blocks))] {
			near(t, "a block's start", float64(got.Blocks[i].TargetStart), start, 8)
			if got.Blocks[i].Reverse != ((i == 1) != (flipped == 1)) {
				t.Errorf("block %d is on the wrong strand", i)
			}
		}
	}
}

func TestDraftInAnyOrderAndOrientation(t *testing.T) {
	random := newSource(2)
	chromosome, plasmid := random.Letters(90_000), random.Letters(10_000)
	contigs := slices.Collect(slices.Chunk(slices.Concat(chromosome, plasmid), 500))
	for i := range contigs[:len(contigs)/2] {
		contigs[i] = seqtest.OtherStrand(contigs[i])
	}
	random.Shuffle(100, func(i, j int) { contigs[2*i], contigs[2*j] = contigs[2*j], contigs[2*i] })
	got := compare(t, index(t, chromosome, nil, plasmid), index(t, contigs...))
	expect(t, got, counts{blocks: len(contigs)})
	near(t, "the aligned share", got.QueryAligned, 1, 0)
}

func TestIdentityAcrossDivergences(t *testing.T) {
	random := newSource(3)
	target := random.Letters(300_000)
	for _, divergence := range []float64{0, 0.001, 0.05, 0.15, 0.2} {
		query, changed := random.Substituted(target, divergence)
		got := compare(t, index(t, target), index(t, query))
		near(t, "the identity", got.Identity, 1-float64(changed)/float64(len(target)), divergence/50)
		near(t, "the aligned share", got.TargetAligned, 1, divergence/40)
	}
}

func TestUnrelatedStretchesStayUnaligned(t *testing.T) {
	random := newSource(4)
	left, right := random.Letters(10_000), random.Letters(10_000)
	for _, lengths := range [][2]int{{600, 600}, {5000, 5010}, {0, 100}, {30_000, 0}} {
		got := compare(t, index(t, slices.Concat(left, random.Letters(lengths[0]), right)), index(t, slices.Concat(left, random.Letters(lengths[1]), right)))
		if len(got.Blocks) != 2 {
			t.Errorf("%v: %d blocks", lengths, len(got.Blocks))
		}
		near(t, "the aligned letters", got.TargetAligned*float64(20_000+lengths[0]), 20_000, 60)
	}
}

func TestMinShared(t *testing.T) {
	random := newSource(5)
	fragment := random.Letters(2000)
	target, query := index(t, slices.Concat(random.Letters(98_000), fragment)), index(t, slices.Concat(fragment, random.Letters(198_000)))
	for minShared, blocks := range map[float64]int{0: 1, 0.019: 1, 0.021: 0, 1: 0} {
		got, err := newComparer(t, genome.Options{MinShared: minShared}).Compare(t.Context(), target, query)
		if err != nil || len(got.Blocks) != blocks {
			t.Errorf("MinShared %g: %d blocks, error %v", minShared, len(got.Blocks), err)
		}
	}
	for _, bad := range []float64{-0.1, 1.1, math.NaN()} {
		if _, err := genome.NewComparer(genome.Options{MinShared: bad}); err == nil {
			t.Errorf("MinShared %g is accepted", bad)
		}
	}
}

func TestSketchesRuleOutOnlyWhatMinSharedWould(t *testing.T) {
	random, c := newSource(14), newComparer(t, genome.Options{MinShared: 0.1})
	const length = 2_000_000
	letters := random.Letters(length)
	target := index(t, letters)
	if !c.RulesOut(target.Sketch(), index(t, random.Letters(length)).Sketch()) {
		t.Error("an unrelated pair is not ruled out")
	}
	diverged, _ := random.Substituted(letters[:length/5], 0.2)
	periodic := slices.Clone(letters[:length/9])
	for i := 0; i < len(periodic); i += 19 {
		periodic[i] = random.Other(periodic[i])
	}
	satellite := bytes.Repeat(random.Letters(30), length/8/30)
	for name, pair := range map[string][2]*genome.Genome{
		"80% identity":      {target, index(t, seqtest.OtherStrand(diverged), random.Letters(length))},
		"every 19th letter": {target, index(t, periodic, random.Letters(length))},
		"a satellite":       {index(t, satellite, letters), index(t, satellite, random.Letters(length))},
	} {
		if got, err := c.Compare(t.Context(), pair[0], pair[1]); err != nil || got.TargetAligned < 0.1 {
			t.Errorf("%s: %.3f of the target is aligned; error %v", name, got.TargetAligned, err)
		}
	}
}

func TestRedundancy(t *testing.T) {
	random := newSource(15)
	letters := random.Letters(30_000)
	other, _ := random.Substituted(letters, 0.01)
	near(t, "that of two samples", index(t, letters, seqtest.OtherStrand(other)).Redundancy(), 0.84, 0.1)
	random.Alphabet = "AAAAAAATTTTTTTCG"
	near(t, "that of chromosomes of few bases", index(t, random.Letters(2_000_000), random.Letters(2_000_000)).Redundancy(), 0, 0.01)
	near(t, "that of a repeat within a contig", index(t, slices.Concat(letters, other), random.Letters(1000)).Redundancy(), 0, 0.01)
}

func TestRepeatCopiesPairByTheirNeighbours(t *testing.T) {
	random := newSource(6)
	repeat := random.Letters(1500)
	var target, query []byte
	snps := 0
	for range 8 {
		// Each copy differs from its partner, and half are identical to other copies.
		mine, n := random.Substituted(repeat, 0.01)
		theirs := repeat
		if random.IntN(2) == 0 {
			mine, theirs = theirs, mine
		}
		unique := random.Letters(3000)
		target, query, snps = slices.Concat(target, unique, mine, unique[:5]), slices.Concat(query, unique, theirs, unique[:5]), snps+n
	}
	expect(t, compare(t, index(t, target), index(t, query)), counts{blocks: 1, snps: snps})
}

func TestSpareCopyIsNotPairedWithAParalog(t *testing.T) {
	random := newSource(12)
	left, repeat := random.Letters(5000), random.Letters(1000)
	paralog, _ := random.Substituted(repeat, 0.03)
	// The draft lacks the paralog, and has the repeat again as a contig of its own.
	got := compare(t, index(t, slices.Concat(left, repeat), paralog), index(t, slices.Concat(left, repeat), repeat))
	expect(t, got, counts{blocks: 1})
}

func TestOneOfTwoHaplotypesAligns(t *testing.T) {
	random := newSource(13)
	target := random.Letters(20_000)
	closer, snps := random.Substituted(target, 0.002)
	far, _ := random.Substituted(target, 0.006)
	expect(t, compare(t, index(t, target), index(t, far, closer)), counts{blocks: 1, snps: snps})
}

func TestDuplicationAlignsOnce(t *testing.T) {
	letters := newSource(7).Letters(20_000)
	got := compare(t, index(t, letters), index(t, letters, letters))
	near(t, "the target's aligned share", got.TargetAligned, 1, 0)
	near(t, "the query's aligned share", got.QueryAligned, 0.5, 0)
}

func TestAmbiguousLetters(t *testing.T) {
	target := newSource(8).Letters(10_000)
	query := bytes.ToLower(bytes.ReplaceAll(target, []byte("T"), []byte("U")))
	query[100], query[200] = 'N', 'r'
	gap := bytes.Repeat([]byte("N"), 1000)
	copy(query[5000:], gap)
	copy(target[5500:], gap)
	got := compare(t, index(t, target), index(t, query))
	expect(t, got, counts{blocks: 2})
	near(t, "the identity", got.Identity, 1, 0)
	near(t, "the aligned share", got.QueryAligned, 0.85, 0)
}

func TestNothingInCommon(t *testing.T) {
	random := newSource(9)
	genomes := []*genome.Genome{
		index(t), index(t, nil), index(t, []byte("A")), index(t, bytes.Repeat([]byte("N"), 500)), index(t, random.Letters(300_000)),
	}
	other := index(t, random.Letters(300_000))
	for i, g := range genomes {
		for _, got := range []genome.Comparison{compare(t, g, other), compare(t, other, g), compare(t, g, genomes[min(i, 3)])} {
			if !reflect.DeepEqual(got, genome.Comparison{}) {
				t.Errorf("genome %d: %+v", i, got)
			}
		}
	}
}

func TestProteinIsRefused(t *testing.T) {
	_, err := genome.New([]genome.Contig{{Name: "lysozyme", Letters: []byte("KVFERCELARTLKRLGMDGYRGISLANWMCLAKWESGYNTRATNYNAGDRSTDYGIFQINSRYW")}})
	if err == nil || !strings.Contains(err.Error(), "lysozyme") {
		t.Errorf("got %v", err)
	}
}

// scrambled strings together changed copies of pieces of a text, from both strands.
func (s source) scrambled(text []byte) [][]byte {
	contigs := [][]byte{nil}
	for range 30 {
		start := s.IntN(len(text))
		piece, _ := s.Substituted(text[start:min(start+s.IntN(1500), len(text))], s.Float64()*s.Float64()/4)
		switch s.IntN(8) {
		case 0, 1:
			piece = seqtest.OtherStrand(piece)
		case 2:
			piece = bytes.Repeat(piece[:min(len(piece), 1+s.IntN(90))], s.IntN(20))
		case 3:
			piece = append(piece, bytes.Repeat([]byte("N"), s.IntN(20))...)
		case 4:
			contigs = append(contigs, nil)
		}
		contigs[len(contigs)-1] = append(contigs[len(contigs)-1], piece...)
	}
	return contigs
}

func TestScrambledGenomesWithOneComparerOfThreeThreads(t *testing.T) {
	reused := newComparer(t, genome.Options{Threads: 3})
	for seed := range uint64(60) {
		random := newSource(seed)
		text := random.Letters(5000)
		target, query := index(t, random.scrambled(text)...), index(t, random.scrambled(text)...)
		want := compare(t, target, query)
		if got, err := reused.Compare(t.Context(), target, query); err != nil || len(got.Blocks) == 0 || !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: %d blocks, but %d from a new Comparer; error %v", seed, len(got.Blocks), len(want.Blocks), err)
		}
	}
}

func TestCancel(t *testing.T) {
	g := index(t, newSource(10).Letters(1000))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := newComparer(t, genome.Options{}).Compare(ctx, g, g); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkCompare shows that the speed holds as repetitive genomes grow.
func BenchmarkCompare(b *testing.B) {
	for _, period := range []int{2, 171, 5000, 100_000, math.MaxInt32} {
		for _, length := range []int{1_000_000, 10_000_000} {
			b.Run(fmt.Sprintf("period=%d/length=%d", min(period, length), length), func(b *testing.B) {
				random := newSource(11)
				unit := random.Letters(min(period, length))
				target, _ := random.Substituted(bytes.Repeat(unit, length/len(unit)), 0.01)
				query, _ := random.Substituted(target, 0.01)
				c := newComparer(b, genome.Options{})
				b.SetBytes(int64(length))
				for b.Loop() {
					got, err := c.Compare(b.Context(), index(b, target), index(b, query))
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(100*got.TargetAligned, "%aligned")
					b.ReportMetric(100*got.Identity, "%identity")
				}
			})
		}
	}
}
