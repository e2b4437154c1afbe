package lanes

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

// settling is how many columns local alignment takes, as a rule, to forget where its sweep began.
const settling = 8 * lanewise.Block

// Scan is a search of one long target, along which a path may start and end anywhere.
type Scan struct {
	Target []byte
	// Least is the lowest score of interest, and Span the most columns of a path that reaches it.
	Least, Span int

	// Score is the optimum, and Ends lists in order the columns at which a path has it. If
	// Ends is empty, the optimum is below Least.
	Score int
	Ends  []int
}

// Scan cuts a target into a piece for each lane, and reports whether lanes can take the problem.
// It counts no edits. The result is undefined once ctx has ended.
func (s *Scorer) Scan(ctx context.Context, p *Problem, scan *Scan) bool {
	if len(p.Query) == 0 || p.Symbols > lanewise.MaxSymbols {
		return false
	}
	s.scoring.set(p, 0)
	return s.bytes.scan(ctx, s.ISA, &s.scoring, scan) || s.shorts.scan(ctx, s.ISA, &s.scoring, scan) || s.ints.scan(ctx, s.ISA, &s.scoring, scan)
}

// scan lets each lane run on into the next one's piece, for the paths that cross over. That ends
// early if each lane arrives at the cells which the next had there, for those were then exact.
func (w *sweeper[T]) scan(ctx context.Context, isa kernel.ISA, s *scoring, scan *Scan) bool {
	if w.use(s); !w.holds(&job{letters: scan.Target, score: scan.Least}) {
		return false
	}
	w.load(isa)
	w.gotoh.Start(w.edge)
	scan.Score, scan.Ends = scan.Least, scan.Ends[:0]
	lanes := w.gotoh.Lanes()
	step := inBlocks(max(len(scan.Target)-settling, 0)/lanes + 1)
	w.scanColumns(ctx, scan, step, 0, settling)
	w.settled = w.gotoh.AppendEdge(w.settled[:0])
	w.scanColumns(ctx, scan, step, settling, step+settling)
	if borders := min(max(len(scan.Target)-settling, 0)/step, lanes-1); !w.gotoh.Meets(w.settled, borders) {
		w.scanColumns(ctx, scan, step, step+settling, step+inBlocks(min(scan.Span, len(scan.Target))))
	}
	slices.Sort(scan.Ends)
	scan.Ends = slices.Compact(scan.Ends)
	return !w.local() || w.zero+scan.Score < w.ceiling
}

func inBlocks(columns int) int { return (columns + lanewise.Block - 1) &^ (lanewise.Block - 1) }

// scanColumns sweeps a range of columns in every lane, counted from the start of its piece.
func (w *sweeper[T]) scanColumns(ctx context.Context, scan *Scan, step, from, to int) {
	lanes, target := w.gotoh.Lanes(), scan.Target
	for ; from < to && ctx.Err() == nil; from += stretch {
		top := w.top[:min(stretch, to-from)]
		for c := range top {
			top[c] = int32(w.zero)
		}
		for lane, first := 0, from; lane < lanes && first < len(target); lane, first = lane+1, first+step {
			w.layOut(w.indexes[lane:], lanes, target[first:min(first+len(top), len(target))])
		}
		w.gotoh.Sweep(top, w.indexes, w.last, w.best)
		ends := w.last[:len(top)*lanes]
		if w.local() {
			ends = w.best[:len(ends)]
		}
		for at := firstReaching(ends, 0, w.zero+scan.Score); at < len(ends); at = firstReaching(ends, at+1, w.zero+scan.Score) {
			if end := at%lanes*step + from + at/lanes + 1; end <= len(target) {
				if score := int(ends[at]) - w.zero; score > scan.Score {
					scan.Score, scan.Ends = score, scan.Ends[:0]
				}
				scan.Ends = append(scan.Ends, end)
			}
		}
	}
}

// firstReaching returns the index of the first cell, from one on, that is at least a value; or else their number.
func firstReaching[T lanewise.Cell](cells []T, from, least int) int {
	rest := cells[from:]
	for len(rest) >= 4 && int(rest[0]) < least && int(rest[1]) < least && int(rest[2]) < least && int(rest[3]) < least {
		rest = rest[4:]
	}
	for len(rest) > 0 && int(rest[0]) < least {
		rest = rest[1:]
	}
	return len(cells) - len(rest)
}
