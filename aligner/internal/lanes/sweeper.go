package lanes

import (
	"context"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

const (
	// stretch is the number of columns that are laid out in lanes at a time.
	stretch = 16 * lanewise.Block
	// mostLanes is the number of lanes in the longest vector.
	mostLanes = 64
)

// sweeper takes jobs through lanes of one width.
type sweeper[T lanewise.Cell] struct {
	*scoring
	gotoh lanewise.Gotoh[T]
	// zero is the cell that stands for a score of 0, and floor and ceiling are the extreme cells.
	zero, floor, ceiling int
	// edge has the cells before the first column, and settled those of a scan after its first few.
	edge, settled []T
	// indexOf has what the kernel takes for each byte of a target.
	indexOf [256]T
	chosen  []*job

	top                 [stretch]int32
	indexes, last, best []T
}

// sweep does those jobs not yet done that the lanes hold.
func (w *sweeper[T]) sweep(ctx context.Context, isa kernel.ISA, s *scoring, jobs []job) {
	w.use(s)
	w.chosen = w.chosen[:0]
	for i := range jobs {
		if !jobs[i].done && w.holds(&jobs[i]) {
			w.chosen = append(w.chosen, &jobs[i])
		}
	}
	if len(w.chosen) == 0 {
		return
	}
	w.load(isa)
	for group := range slices.Chunk(w.chosen, w.gotoh.Lanes()) {
		w.sweepGroup(ctx, group)
	}
}

func (w *sweeper[T]) use(s *scoring) {
	w.scoring = s
	w.floor, w.ceiling = lanewise.Range[T]()
	if w.zero = w.ceiling - s.gain; s.local() {
		// Saturating at the floor is then starting afresh.
		w.zero = w.floor
	}
}

// holds reports whether a job is sure to fit the lanes or, where an overflow would show, may fit.
func (w *sweeper[T]) holds(j *job) bool {
	switch {
	case w.largest > w.ceiling:
		return false
	case !w.local():
		// A path that was raised to the floor must end below the optimum.
		return w.zero+w.worst(len(j.letters)) > w.floor+w.gain
	case w.ceiling <= math.MaxInt16:
		return w.zero+j.score < w.ceiling
	}
	return w.zero+w.gain < w.ceiling
}

func (w *sweeper[T]) load(isa kernel.ISA) {
	w.gotoh.Load(isa, w.Query, w.pairs, w.Symbols, w.gaps)
	w.edge = w.gotoh.LeftEdge(w.edge, func(row int) int { return w.zero + w.left(row) })
	for letter := range w.indexOf {
		code := byte(letter)
		if w.Codes != nil {
			code = w.Codes[letter]
		}
		w.indexOf[letter] = lanewise.Index[T](min(code, byte(w.Symbols-1)))
	}
	if w.indexes == nil {
		w.indexes, w.last, w.best = make([]T, stretch*mostLanes), make([]T, stretch*mostLanes), make([]T, stretch*mostLanes)
	}
	// Lanes beyond a target's end keep older letters, which must be of this alphabet.
	clear(w.indexes[:stretch*w.gotoh.Lanes()])
}

// sweepGroup does as many jobs as there are lanes, or fewer.
func (w *sweeper[T]) sweepGroup(ctx context.Context, group []*job) {
	for _, j := range group {
		j.score, j.end = w.left(len(w.Query)), 0
	}
	w.gotoh.Start(w.edge)
	lanes := w.gotoh.Lanes()
	for from := 0; ctx.Err() == nil; from += stretch {
		columns := 0
		for lane, j := range group {
			part := w.part(j, from)
			w.layOut(w.indexes[lane:], lanes, part)
			columns = max(columns, len(part))
		}
		if columns == 0 {
			for _, j := range group {
				j.done = !w.saturated(j)
			}
			return
		}
		top := w.top[:inBlocks(columns)]
		for c := range top {
			top[c] = int32(max(w.zero+w.scoring.top(from+c+1), w.floor))
		}
		w.gotoh.Sweep(top, w.indexes, w.last, w.best)
		for lane, j := range group {
			w.read(j, lane, from)
		}
	}
}

// layOut writes the indexes of letters stride apart.
func (w *sweeper[T]) layOut(indexes []T, stride int, letters []byte) {
	indexOf, at := &w.indexOf, 0
	for ; len(letters) >= 4; letters, at = letters[4:], at+4*stride {
		indexes[at], indexes[at+stride] = indexOf[letters[0]], indexOf[letters[1]]
		indexes[at+2*stride], indexes[at+3*stride] = indexOf[letters[2]], indexOf[letters[3]]
	}
	for _, letter := range letters {
		indexes[at], at = indexOf[letter], at+stride
	}
}

func (w *sweeper[T]) saturated(j *job) bool { return w.local() && w.zero+j.score == w.ceiling }

// part returns the letters of a job that are still to be swept in the stretch from a column.
func (w *sweeper[T]) part(j *job, from int) []byte {
	if from >= len(j.letters) || w.saturated(j) {
		return nil
	}
	return j.letters[from:min(from+stretch, len(j.letters))]
}

// read takes into a job's score the cells of the latest stretch where an alignment may end.
func (w *sweeper[T]) read(j *job, lane, from int) {
	columns, lanes := len(w.part(j, from)), w.gotoh.Lanes()
	if columns == 0 {
		return
	}
	final := (columns-1)*lanes + lane
	if w.End == grid.Corner {
		j.score = int(w.last[final]) - w.zero
		return
	}
	ends, best := w.last, w.zero+j.score
	if w.local() {
		ends = w.best
	}
	if most := greatest(ends[lane:final+1], lanes); int(most) > best {
		for best, j.end = int(most), from+1; ends[(j.end-from-1)*lanes+lane] != most; {
			j.end++
		}
	}
	if w.End == grid.AlongEither && from+columns == len(j.letters) {
		best = max(best, int(w.best[final]))
	}
	j.score = best - w.zero
}

// greatest returns that of the cells that lie stride apart, from the first to the last.
func greatest[T lanewise.Cell](cells []T, stride int) T {
	a, b := int32(cells[0]), int32(cells[len(cells)-1])
	for lo, hi := stride, len(cells)-1-stride; lo <= hi; lo, hi = lo+stride, hi-stride {
		a, b = max(a, int32(cells[lo])), max(b, int32(cells[hi]))
	}
	return T(max(a, b))
}
