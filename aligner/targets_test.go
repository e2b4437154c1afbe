package aligner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// family returns targets that are mostly relatives of one another, and reads of them.
func (s source) family(count, n, reads int, mode Mode) (targets, queries [][]byte) {
	ancestor := seqtest.Pick(s, s.Letters, s.Letters, s.Repetitive)(n)
	for len(targets) < count {
		parent := seqtest.Pick(s, slices.Concat(targets, [][]byte{ancestor})...)
		switch s.IntN(12) {
		case 0:
			targets = append(targets, parent)
		case 1:
			targets = append(targets, encode.AppendReverseComplement(nil, parent))
		case 2:
			targets = append(targets, s.Masked(parent))
		case 3:
			targets = append(targets, s.Rearranged(parent))
		case 4:
			targets = append(targets, seqtest.Source{Rand: s.Rand, Alphabet: seqtest.Pick(s, s.Alphabet, s.Alphabet, "ACDEFGHIKL")}.Letters(s.IntN(n)*s.IntN(2)))
		default:
			targets = append(targets, s.Noisy(parent, seqtest.Pick(s, 0.005, 0.03, 0.15)))
		}
	}
	for origin := seqtest.Pick(s, targets...); len(queries) < reads; {
		query := origin
		if mode != Global {
			from := s.IntN(len(origin)/2 + 1)
			query = origin[from*min(int(mode^Prefix), 1):][:min(len(origin)/2, 20+s.IntN(150))]
		}
		if query = s.Noisy(query, seqtest.Pick(s, 0.001, 0.01, 0.04, 0.12)); s.IntN(8) == 0 {
			query = s.Masked(query)
		}
		queries = append(queries, query)
	}
	return targets, queries
}

// genome returns contigs that hold copies of a repeat, and reads of that.
func (s source) genome(mode Mode) (contigs, reads [][]byte) {
	copies, reads := s.family(2+s.IntN(10), 300, seqtest.Pick(s, 1, 1, 2), mode)
	contigs = make([][]byte, 2+s.IntN(3))
	for _, piece := range copies {
		i := s.IntN(len(contigs))
		contigs[i] = slices.Concat(contigs[i], s.Letters(s.IntN(2)*s.IntN(600)), piece)
	}
	return contigs, reads
}

// tryEvery ranks targets by aligning each pair on its own.
func tryEvery(t *testing.T, a *Aligner, targets, reads [][]byte) (groups [][]Hit, tied bool) {
	t.Helper()
	for i, target := range targets {
		var group []Hit
		for _, read := range reads {
			result, err := a.Align(t.Context(), target, read)
			if err != nil {
				t.Fatal(err)
			}
			group = append(group, Hit{i, result})
		}
		groups = append(groups, group)
	}
	tied = sortGroups(groups)
	return groups, tied
}

// rankByTextbook ranks targets by the plain DP.
func rankByTextbook(options Options, targets, reads [][]byte) (groups [][]Hit) {
	a, _ := New(options)
	for i, target := range targets {
		var group []Hit
		for _, read := range reads {
			hit := Hit{Target: i}
			score, reverse := oracle{options, a.ranker.Encoder.Choose(nil, target, read)}.best(target, read)
			if options.MaxCost == nil || -score <= *options.MaxCost {
				hit.Result = Result{Aligned: true, Score: score, Reverse: reverse}
			}
			group = append(group, hit)
		}
		groups = append(groups, group)
	}
	sortGroups(groups)
	return groups
}

// sortGroups puts the hits of each target in order of rank, and reports whether the best has an equal.
func sortGroups(groups [][]Hit) (tied bool) {
	order := func(a, b []Hit) (order int) {
		aligned := map[bool]int{true: 1}
		for i := range a {
			order += aligned[b[i].Aligned] - aligned[a[i].Aligned]
		}
		score := 0
		for i := range a {
			score += b[i].Score - a[i].Score
		}
		return cmp.Or(order, score)
	}
	slices.SortStableFunc(groups, order)
	return len(groups) > 1 && order(groups[0], groups[1]) == 0
}

// checkRanking holds a ranking against trying every target, and each hit against the textbook.
func checkRanking(t *testing.T, s source, c *trial, targets, reads [][]byte, textbook bool) error {
	t.Helper()
	top, set := seqtest.Pick(s, 0, 1, 1, 1, 2, 5, 12), NewTargetSet(targets)
	if s.IntN(2) == 0 {
		near, _ := Distance(t.Context(), seqtest.Pick(s, targets...), reads[0], c.options)
		c.options.MaxCost = new(-near.Score + s.IntN(3) - 1)
	}
	a := c.aligner(t, seqtest.Pick(s, kernel.Supported()...))
	want, tied := tryEvery(t, a, targets, reads)
	tied = tied && c.options.JudgePlacement
	want = want[:min(cmp.Or(top, len(want)), len(want))]
	hits, err := a.AlignRanked(t.Context(), nil, set, top, reads...)
	scores, scoreErr := a.DistanceRanked(t.Context(), nil, set, top, reads...)
	if err := errors.Join(err, scoreErr); err != nil || len(hits) != len(want)*len(reads) || len(scores) != len(hits) {
		return fmt.Errorf("%d and %d hits for the top %d: %w", len(hits), len(scores), top, err)
	}
	for i, alone := range slices.Concat(want...) {
		hit, score, read := hits[i], scores[i], reads[i%len(reads)]
		for _, got := range []Hit{hit, score} {
			if got.Target != alone.Target || got.Aligned != alone.Aligned || got.Score != alone.Score || got.Reverse != alone.Reverse || got.Alphabet != alone.Alphabet || !got.Optimal {
				return fmt.Errorf("top %d, hit %d is %+v, want %+v", top, i, got, alone)
			}
		}
		if equalled := alone.Equalled || tied && alone.Aligned && i < len(reads); hit.Equalled != equalled && (textbook || tied && i < len(reads)) {
			return fmt.Errorf("top %d, hit %d is %+v, want Equalled %v", top, i, hit, equalled)
		}
		o := oracle{c.options, hit.Alphabet}
		if hit.Aligned {
			err = o.replay(targets[hit.Target], read, hit.Result)
		}
		if textbook && i < 2 {
			optimum, reverse := o.best(targets[hit.Target], read)
			err = errors.Join(err, o.judge(hit.Result, optimum, reverse))
		}
		if err != nil {
			return fmt.Errorf("hit %d is %+v: %w", i, hit, err)
		}
	}
	c.options.Threads = 3
	if twin, _ := c.aligner(t, seqtest.Pick(s, kernel.Supported()...)).AlignRanked(t.Context(), nil, set, top, reads...); !reflect.DeepEqual(twin, hits) {
		return fmt.Errorf("other threads and kernels gave %+v, not %+v", twin, hits)
	}
	return nil
}

func rankingTrial(s source, mode Mode) trial {
	c := newTrial(s, 1, mode, mode < Overlap && s.IntN(2) == 0)
	c.options.Effort, c.options.JudgePlacement, c.options.Strand = Exact, s.IntN(2) == 0, seqtest.Pick(s, Forward, Both)
	return c
}

func TestRankingEqualsTryingEveryTarget(t *testing.T) {
	for seed := range seeds(250) {
		s := newSource(seed)
		s.Alphabet = seqtest.Pick(s, "ACGT", "ACGT", "ACGT", "ACGT", "ACGT", "AC", "ACDEFGHIKLMNPQRSTVWYX")
		c := rankingTrial(s, seqtest.Pick(s, Global, Infix, Infix, Infix, Prefix, Overlap, Local))
		targets, reads := s.family(1+s.IntN(seqtest.Pick(s, 4, 40)), seqtest.Pick(s, 30, 200, 400), seqtest.Pick(s, 1, 1, 2), c.options.Mode)
		if err := checkRanking(t, s, &c, targets, reads, true); err != nil {
			t.Fatalf("-seed %d: %+v: %.1500v", seed, c.options, err)
		}
	}
}

func TestRankingInAGenomeEqualsTryingEveryContig(t *testing.T) {
	for seed := range seeds(150) {
		s := newSource(seed)
		c := rankingTrial(s, seqtest.Pick(s, Global, Infix, Infix, Infix, Infix, Prefix, Overlap, Local, Local))
		// The genome is as long as it has to be to count as one.
		c.tune = func(solver *pairwise.Solver) { solver.GenomeLetters = 0 }
		contigs, reads := s.genome(c.options.Mode)
		if err := checkRanking(t, s, &c, contigs, reads, false); err != nil {
			t.Fatalf("-seed %d: %+v: %.1500v", seed, c.options, err)
		}
	}
}

func TestRankingOnAStarvedBudgetClaimsNoFalseProof(t *testing.T) {
	type claim struct{ aligned, proved bool }
	claims := map[claim]int{}
	// In this case the band misses the place that rare seeds have found.
	const missed = 1001196
	for _, seed := range slices.AppendSeq([]uint64{missed}, seeds(200)) {
		s := newSource(seed)
		c := rankingTrial(s, seqtest.Pick(s, Global, Infix, Infix, Infix, Overlap, Local))
		contigs, reads := s.genome(c.options.Mode)
		if s.IntN(2) == 0 {
			near, _ := Distance(t.Context(), seqtest.Pick(s, contigs...), reads[0], c.options)
			c.options.MaxCost = new(-near.Score + s.IntN(3) - 1)
		}
		want := rankByTextbook(c.options, contigs, reads)
		c.options.Effort = seqtest.Pick(s, Budgeted, Budgeted, Fast)
		thresholds := pairwise.Tuning{Budget: 1 << (10 + s.IntN(28)), DirectWork: seqtest.Pick(s, 0, 8000), Radius: s.IntN(4), PieceRows: 100, GenomeLetters: s.IntN(2) << 16}
		c.tune = func(solver *pairwise.Solver) { solver.Tuning = thresholds }
		hits, err := c.aligner(t, seqtest.Pick(s, kernel.Supported()...)).AlignRanked(t.Context(), nil, NewTargetSet(contigs), seqtest.Pick(s, 1, 1, 2, 9), reads...)
		if err != nil {
			t.Fatal(err)
		}
		for i, hit := range hits {
			alone := want[i/len(reads)][i%len(reads)]
			isTrue := hit.Target == alone.Target && hit.Aligned == alone.Aligned && hit.Score == alone.Score && hit.Reverse == alone.Reverse
			if claims[claim{hit.Aligned, hit.Optimal}]++; !hit.Aligned && c.options.MaxCost == nil || hit.Optimal && !isTrue {
				t.Fatalf("-seed %d: %+v: hit %d is %+v, want %+v", seed, c.options, i, hit, alone)
			}
		}
	}
	if len(claims) < 4 {
		t.Errorf("some kinds of claim were never made: %+v", claims)
	}
}

func TestWorkForAReadIsBoundedUnlessExact(t *testing.T) {
	s := newSource(1)
	contigs := [][]byte{s.Letters(600_000), s.Letters(600_000)}
	set, junk := NewTargetSet(contigs), s.Letters(300)
	for _, c := range []struct {
		read   []byte
		effort Effort
		top    int
		proved []bool
	}{
		{s.Noisy(contigs[1][5000:9000], 0.1), Budgeted, 1, []bool{true}},
		{s.Noisy(contigs[1][5000:9000], 0.02), Fast, 1, []bool{true}},
		{s.Noisy(contigs[1][5000:9000], 0.1), Budgeted, 2, []bool{true, false}},
		{junk, Budgeted, 1, []bool{false}},
		{junk, Exact, 1, []bool{true}},
	} {
		a, _ := New(Options{Mode: Infix, Strand: Both, Effort: c.effort})
		hits, err := a.AlignRanked(t.Context(), nil, set, c.top, c.read)
		if err != nil || len(hits) != c.top {
			t.Fatal(hits, err)
		}
		for i, hit := range hits {
			if !hit.Aligned || hit.Optimal != c.proved[i] || i == 0 && len(c.read) > len(junk) && (hit.Target != 1 || hit.TargetStart/100 != 50 && hit.TargetStart/100 != 49) {
				t.Errorf("%d letters, effort %d, top %d: hit %d is %.200v", len(c.read), c.effort, c.top, i, fmt.Sprintf("%+v", hit))
			}
		}
	}
}

func TestRankingRefusals(t *testing.T) {
	read, set := []byte("ACGT"), NewTargetSet([][]byte{[]byte("ACGT"), []byte("WEEPQ"), []byte("AGGT")})
	a, _ := New(Options{Strand: Reverse})
	_, err := a.AlignRanked(t.Context(), nil, set, 1, read)
	if failure, ok := errors.AsType[*TargetError](err); !ok || failure.Target != 1 {
		t.Errorf("a protein on the reverse strand gave %v", err)
	}
	a, _ = New(Options{})
	done, stop := context.WithCancel(t.Context())
	stop()
	_, negative := a.AlignRanked(t.Context(), nil, set, -1, read)
	_, none := a.AlignRanked(t.Context(), nil, set, 1)
	_, stopped := a.AlignRanked(done, nil, set, 1, read)
	if hits, err := a.AlignRanked(t.Context(), nil, NewTargetSet(nil), 1, read); len(hits) > 0 || err != nil || negative == nil || none == nil || !errors.Is(stopped, context.Canceled) {
		t.Error(hits, err, negative, none, stopped)
	}
}
