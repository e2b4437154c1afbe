package longread

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

const (
	// A seed with over usualHits is left out, unless a fifth of all have as many, and then one with over mostHits.
	usualHits, mostHits = 24, 512
	// fewHits takes the place of both where a third of a read's seeds are unique.
	fewHits = 8
	// A part crosses no more than longestBridge letters of both sequences without an anchor.
	longestBridge = 5000
	// A read belongs nowhere unless some anchors score leastOfRead. Then all that score leastSeeded are worth aligning.
	leastOfRead, leastSeeded = 60, 36
)

// run is anchors of one chain that can be aligned in one piece. Their positions run on from one contig to the next.
type run struct {
	chain.Chain
	contig int
	lot    uint64
}

// findRuns lists them, the best first.
func (m *Mapper) findRuns(salt uint64) {
	m.disjoint.Samples = m.index.AppendDisjoint(m.disjoint.Samples[:0], m.strands[0])
	m.index.LookUp(&m.disjoint)
	seeds, unique := &m.disjoint, 0
	for i := range seeds.Hits {
		if seeds.Hits[i].Count() == 1 {
			unique++
		}
	}
	// An accurate read has anchors enough in the rarer of those.
	most := fewHits
	if 3*unique < len(seeds.Hits) {
		seeds = &m.all
		seeds.Samples, _ = m.index.Append(seeds.Samples[:0], m.strands[0], 0)
		m.index.LookUp(seeds)
		most = commonHits(seeds)
	}
	m.listAnchors(seeds, most)
	m.runs = m.runs[:0]
	for strand, anchors := range m.anchors {
		for _, c := range chain.Reads.Of(anchors, seq.Strand(strand), func(int) int { return 0 }) {
			m.cutRuns(c, salt)
		}
	}
	slices.SortFunc(m.runs, func(a, b run) int { return cmp.Or(b.Score-a.Score, cmp.Compare(a.lot, b.lot)) })
}

// commonHits returns how many a seed may have.
func commonHits(seeds *seedindex.Seeds) int {
	for most := usualHits; most < mostHits; most *= 2 {
		listed, usable := 0, 0
		for i := range seeds.Hits {
			if count := seeds.Hits[i].Count(); count > 0 {
				if listed++; count <= most {
					usable++
				}
			}
		}
		if 5*usable >= listed {
			return most
		}
	}
	return mostHits
}

func (m *Mapper) listAnchors(seeds *seedindex.Seeds, most int) {
	k := m.index.K
	for strand := range m.anchors {
		anchors := m.anchors[strand][:0]
		for i, sample := range seeds.Samples {
			if seeds.Hits[i].Count() > most {
				continue
			}
			rows := m.mirror(seq.Strand(strand), seq.Span{Start: sample.At, End: sample.At + k})
			for _, hit := range seeds.Hits[i][strand] {
				anchors = appendJoined(anchors, chain.Anchor{Point: seq.Point{Target: hit.Position(), Query: rows.Start}, Length: k})
			}
		}
		m.anchors[strand] = anchors
	}
}

// appendJoined appends an anchor, or lengthens the last one if they overlap on a diagonal.
func appendJoined(anchors []chain.Anchor, a chain.Anchor) []chain.Anchor {
	if len(anchors) > 0 {
		last := &anchors[len(anchors)-1]
		if shift := a.Query - last.Query; a.Target-last.Target == shift && -a.Length < shift && shift < last.Length {
			*last = chain.Anchor{Point: last.Moved(seq.Onward, min(shift, 0), min(shift, 0)), Length: max(last.Length, shift+a.Length) - min(shift, 0)}
			return anchors
		}
	}
	return append(anchors, a)
}

// cutRuns cuts a chain at the ends of contigs, and at links that are too long.
func (m *Mapper) cutRuns(c chain.Chain, salt uint64) {
	for rest := c.Anchors; len(rest) > 0; {
		contig, n := m.index.ContigAt(rest[0].Target), 0
		for ; n < len(rest) && rest[n].End().Target <= m.index.Starts[contig+1]; n++ {
			if n == 0 {
				continue
			}
			if dt, dq := seq.Between(rest[n-1].End(), rest[n].Point); min(dt, dq) > longestBridge {
				break
			}
		}
		if score := chain.Reads.Score(rest[:n]); score >= leastSeeded {
			lot := (uint64(rest[0].Target)<<1 | uint64(c.Strand) + salt) * 0x9E3779B97F4A7C15
			m.runs = append(m.runs, run{chain.Chain{Strand: c.Strand, Anchors: rest[:n], Score: score}, contig, (lot ^ lot>>32) * 0xD6E8FEB86659FD93})
		}
		rest = rest[max(n, 1):]
	}
}

// within returns a run's anchors that lie within some rows of its strand.
func (r *run) within(rows seq.Span) []chain.Anchor {
	anchors := r.Anchors[sort.Search(len(r.Anchors), func(i int) bool { return r.Anchors[i].Query >= rows.Start }):]
	return anchors[:sort.Search(len(anchors), func(i int) bool { return anchors[i].End().Query > rows.End })]
}

// weigh sets a part's Seeded and Rival, given its own run.
func (m *Mapper) weigh(p *Part, own *run) {
	first, end := m.index.Starts[p.Contig]+p.Start.Col, m.index.Starts[p.Contig]+p.End.Col
	p.Seeded = chain.Reads.Score(own.within(p.rows()))
	for i := 0; i < len(m.runs) && m.runs[i].Score > p.Rival; i++ {
		r := &m.runs[i]
		anchors := r.within(m.mirror(r.Strand, m.mirror(p.Strand, p.rows())))
		// A chain within the part's own letters of the genome tells of a repeat in it, and of no other place.
		if r != own && len(anchors) > 0 && (r.Strand != p.Strand || anchors[0].Target < first || anchors[len(anchors)-1].End().Target > end) {
			p.Rival = max(p.Rival, chain.Reads.Score(anchors))
		}
	}
}
