package antidiagonal

import (
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// The band is chosen anew after each section of so many frontiers. The first is the
	// shortest, and ends when the diagonals in reach fill the widest vector.
	shortestSection = 3 * frontier.Group
	longestSection  = 8 * frontier.Group
	// chunkBytes is the size of the record's first chunk. The rest are eight times that.
	chunkBytes = 256 << 10
)

// section is a run of frontiers over the same diagonals.
type section struct {
	frontier.Series
	// first is the number of its first frontier, which starts in row 8·top.
	first, top int
}

// record holds the frontiers of a sweep, for the traceback.
type record struct {
	sections []section
	// keep is false when only the last section is wanted.
	keep   bool
	chunks [][]byte
	// taken counts the chunks in use, and free is the rest of the last.
	taken int
	free  []byte
}

func (r *record) begin(keep bool) { r.sections, r.keep, r.taken, r.free = r.sections[:0], keep, 0, nil }

// extend adds a section with room for count frontiers after its first. That is the last
// section's last frontier, cut or continued to new diagonals; or the corner of the grid.
func (r *record) extend(l *letters, first, top, width, count int) *section {
	next := section{frontier.Series{
		Width: width, Query: &l.query, Target: &l.target,
		Row: margin + top - 1, Col: l.origin - 2*first + top - 1, Planes: 2,
	}, first, top}
	if l.planes > 2 && next.NeedsThirdPlane(count) {
		next.Planes = 3
	}
	groups := (count + frontier.Group - 1) / frontier.Group
	next.Bytes = r.take((groups*frontier.Group + 1) * next.Size())

	var last section
	if len(r.sections) > 0 {
		last = r.sections[len(r.sections)-1]
	}
	moved := first - last.first
	above := last.top + moved - top
	for array := range 4 {
		to := next.array(0, array)
		from, until := min(max(above, 0), width), min(max(above+last.Width, 0), width)
		fill(to[:1+from], frontier.Above[array])
		if from < until {
			copy(to[1+from:1+until], last.array(moved, array)[1+from-above:])
		}
		fill(to[1+until:], frontier.Below[array])
	}
	r.sections = append(r.sections, next)
	return &r.sections[len(r.sections)-1]
}

// array returns one array of a frontier, with the bytes before and after it.
func (l *section) array(frontier, array int) []byte {
	return l.Bytes[frontier*l.Size()+array*(l.Width+2):][:l.Width+2]
}

func fill(bytes []byte, value byte) {
	for i := range bytes {
		bytes[i] = value
	}
}

// take returns size bytes, and the kernel's overrun.
func (r *record) take(size int) []byte {
	need := size + kernel.Overrun
	if len(r.free) < need {
		if !r.keep {
			r.taken %= 2
		}
		if r.taken == len(r.chunks) {
			r.chunks = append(r.chunks, nil)
		}
		if len(r.chunks[r.taken]) < need {
			r.chunks[r.taken] = buffer.Resized[byte](nil, max(need, chunkBytes<<min(3*r.taken, 3)))
		}
		r.free = r.chunks[r.taken]
		r.taken++
	}
	taken := r.free[:need]
	r.free = r.free[size:]
	return taken
}
