package longread

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// The place spoils seeds as cheaply as can be: the outer two by a clip of one letter, and others by a mismatch each.
func TestWindowsHoldThePlaceThatSpoilsMostSeeds(t *testing.T) {
	const k, seeds = 11, 100
	costs := grid.Costs{Skip: 2, Mismatch: 6, Unknown: 3, Gaps: []grid.Gap{{Open: 4, Extend: 2}}}
	for trial := range 20 {
		s := seqtest.New(uint64(trial))
		read, spoiled := s.Letters(k*seeds), s.IntN(seeds/2)
		place := bytes.Clone(read)
		for _, at := range []int{0, len(read) - 1} {
			place[at] = s.Other(place[at])
		}
		for _, seed := range s.Perm(seeds - 2)[:spoiled] {
			place[k*(seed+1)+k/2] = s.Other(place[k*(seed+1)+k/2])
		}
		genome := slices.Concat(s.Letters(3000), seqtest.Pick(s, bytes.Clone, seqtest.OtherStrand)(place), s.Letters(3000))
		index, err := seedindex.New(t.Context(), [][]byte{genome}, seedindex.Sampler{K: k, Sparsity: 1}, 1)
		if err != nil {
			t.Fatal(err)
		}
		var m Mapper
		m.Init(index, Config{Costs: costs})
		m.strands = extension.Strands(m.strands, read)
		m.findRuns(0)
		windows, ok := m.windowsWithin(seq.Span{End: len(read)}, 2*costs.Skip+spoiled*costs.Mismatch)
		if !ok || len(windows) != 1 || windows[0].From > 3001 || windows[0].To < 2999+len(read) {
			t.Errorf("%d mismatches leave the windows %v, %v", spoiled, windows, ok)
		}
	}
}
