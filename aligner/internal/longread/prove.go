package longread

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// mostWindows is how many a proof may search.
const mostWindows = 12

// window is some columns of a contig, for a strand of the read. They count from the start of that contig.
type window struct {
	filter.Window
	strand seq.Strand
}

func (m *Mapper) encode(target, query []byte) (*pairwise.Strand, error) {
	strands, err := m.encoder.Encode(nil, target, query)
	if err != nil {
		return nil, err
	}
	strands[0].Traced = true
	return &strands[0], nil
}

// prove makes a part the best alignment of its letters, if seeds leave few windows that can hold one within the margin.
func (m *Mapper) prove(ctx context.Context, p *Part) error {
	if m.ProofWork == 0 {
		return nil
	}
	letters, bound := m.mirror(p.Strand, p.rows()), p.Cost+m.Margin-1
	windows, ok := m.windowsWithin(letters, bound)
	isOwn := func(w window) bool {
		return w.Target == p.Contig && w.strand == p.Strand && w.From <= p.Start.Col && p.End.Col <= w.To
	}
	own := slices.IndexFunc(windows, isOwn)
	if !ok || own < 0 {
		return nil
	}
	windows[0], windows[own] = windows[own], windows[0]
	meter, best, next := &m.prover.DP.Meter, grid.Unbounded, bound+1
	meter.Start(ctx, nil)
	for i, w := range windows {
		rows := m.mirror(w.strand, letters)
		s, err := m.encode(m.index.Contigs[w.Target][w.From:w.To], m.strands[w.strand][rows.Start:rows.End])
		if err != nil {
			return err
		}
		limit := min(best+m.Margin-1, next-1, bound)
		if i == 0 {
			s.Path = grid.Path{Start: grid.Point{Col: p.Start.Col - w.From}, End: grid.Point{Row: s.Rows(), Col: p.End.Col - w.From}, Cost: p.Cost, Ops: append(s.Path.Ops[:0], p.Ops...)}
			s.Known = pairwise.Finding{Path: &s.Path}
		} else {
			s.Known = m.prover.Find(&s.Problem, limit)
		}
		if s.Known = m.prover.Prove(&s.Problem, s.Known, limit, m.ProofWork*max(s.Rows(), 1024)); meter.Err() != nil {
			return meter.Finish()
		}
		if cost := s.Known.Cost(); cost < min(best, limit+1) {
			best, next = cost, min(next, best)
			if m.adopt(p, s, w, rows.Start); s.Recurs() {
				next = best
			} else {
				next = min(next, m.prover.LeastBeside(s, best+m.Margin-1))
			}
		} else {
			next = min(next, cost)
		}
		if p.Margin = min(max(next-best, 0), m.Margin); !s.Known.Settles(limit) {
			return meter.Finish()
		}
	}
	p.Proved = true
	return meter.Finish()
}

// adopt gives a part the path of a strand in a window, whose query starts at a row of the read.
func (m *Mapper) adopt(p *Part, s *pairwise.Strand, w window, row int) {
	var result pairwise.Result
	m.prover.Describe(s, true, &result)
	p.Contig, p.Strand, p.Score, p.Ops = w.Target, w.strand, result.Score, append(p.Ops[:0], result.Cigar...)
	p.Start, p.End = grid.Point{Row: row + result.QueryStart, Col: w.From + result.TargetStart}, grid.Point{Row: row + result.QueryEnd, Col: w.From + result.TargetEnd}
	p.Cost = p.rows().Len()*m.Skip - p.Score
}

// windowsWithin returns disjoint windows that hold every path of some letters within a bound, or reports false.
// Such a path matches all but a few of their seeds, on diagonals that lie close together.
func (m *Mapper) windowsWithin(letters seq.Span, bound int) (windows []window, ok bool) {
	k, most, seeds := m.index.K, commonHits(&m.disjoint), 0
	m.diagonals[0], m.diagonals[1] = m.diagonals[0][:0], m.diagonals[1][:0]
	spoil, clipped := (&extension.Costs{Costs: m.Costs}).Spoil(k, seedindex.Wildcards+1)
	// The seed at either end may be clipped in part.
	failed := 2 + max(bound-2*clipped, 0)/spoil
	if 4*failed > 3*letters.Len()/k {
		return nil, false
	}
	first, _ := slices.BinarySearchFunc(m.disjoint.Samples, letters.Start, func(s seedindex.Sample, row int) int { return s.At - row })
	for i := first; i < len(m.disjoint.Samples) && m.disjoint.Samples[i].At+k <= letters.End; i++ {
		at, hits := m.disjoint.Samples[i].At, &m.disjoint.Hits[i]
		if hits.Count() > most {
			continue
		}
		seeds++
		for strand, row := range [...]int{at - letters.Start, letters.End - k - at} {
			for _, hit := range hits[strand] {
				m.diagonals[strand] = append(m.diagonals[strand], hit.Position()-row)
			}
		}
	}
	needed, drift := seeds-failed, m.LongestGap(bound)
	// With fewer, every repeat is a window, and the proof takes several times as long as the alignment did.
	if needed < 1 || needed < seeds/4 {
		return nil, false
	}
	for strand, diagonals := range m.diagonals {
		slices.Sort(diagonals)
		var spans []seq.Span
		for i, hi := range diagonals[min(needed-1, len(diagonals)):] {
			if lo := diagonals[i]; hi-lo <= drift {
				spans = append(spans, seq.Span{Start: max(hi-drift, 0), End: min(lo+drift+letters.Len(), m.index.Letters())})
			}
		}
		for _, span := range seq.Union(spans) {
			for contig := m.index.ContigAt(min(span.Start, m.index.Letters()-1)); contig < len(m.index.Contigs) && m.index.Starts[contig] < span.End; contig++ {
				start := m.index.Starts[contig]
				w := filter.Window{Target: contig, From: max(span.Start-start, 0), To: min(span.End, m.index.Starts[contig+1]) - start}
				if w.To-w.From >= letters.Len()-bound/m.Skip {
					windows = append(windows, window{w, seq.Strand(strand)})
				}
				if len(windows) > mostWindows || w.To-w.From > 8*(letters.Len()+drift) {
					return nil, false
				}
			}
		}
	}
	return windows, true
}
