package stair

import "github.com/bandalign/bandalign/aligner/internal/kernel"

const (
	// The band is chosen anew after each leg of so many stairs. The first is the
	// shortest, and ends when the diagonals in reach fill the widest vector.
	shortestLeg = 3 * kernel.StairGroup
	longestLeg  = 8 * kernel.StairGroup
	// chunkBytes is how much the record grows at a time.
	chunkBytes = 256 << 10
)

// leg is a run of stairs over the same diagonals.
type leg struct {
	kernel.Stairs
	// first is the number of its first stair, which starts in row 8·top.
	first, top int
}

// record holds the stairs of a sweep, for the traceback.
type record struct {
	legs []leg
	// keep is false when only the last leg is wanted.
	keep   bool
	chunks [][]byte
	// taken counts the chunks in use, and free is the rest of the last.
	taken int
	free  []byte
}

func (r *record) begin(keep bool) { r.legs, r.keep, r.taken, r.free = r.legs[:0], keep, 0, nil }

// extend adds a leg with room for count stairs after its first. That is the last
// leg's last stair, cut or continued to new diagonals; or the corner of the grid.
func (r *record) extend(l *letters, first, top, width, count int) *leg {
	next := leg{kernel.Stairs{
		Width: width, Query: &l.query, Target: &l.target,
		Row: margin + top - 1, Col: l.origin - 2*first + top - 1, Planes: 2,
	}, first, top}
	if l.planes > 2 && next.NeedsThirdPlane(count) {
		next.Planes = 3
	}
	groups := (count + kernel.StairGroup - 1) / kernel.StairGroup
	next.Bytes = r.take((groups*kernel.StairGroup + 1) * next.Size())

	var last leg
	if len(r.legs) > 0 {
		last = r.legs[len(r.legs)-1]
	}
	moved := first - last.first
	above := last.top + moved - top
	for array := range 4 {
		to := next.array(0, array)
		from, until := min(max(above, 0), width), min(max(above+last.Width, 0), width)
		fill(to[:1+from], kernel.StairAbove[array])
		if from < until {
			copy(to[1+from:1+until], last.array(moved, array)[1+from-above:])
		}
		fill(to[1+until:], kernel.StairBelow[array])
	}
	r.legs = append(r.legs, next)
	return &r.legs[len(r.legs)-1]
}

// array returns one array of a stair, with the bytes before and after it.
func (l *leg) array(stair, array int) []byte {
	return l.Bytes[stair*l.Size()+array*(l.Width+2):][:l.Width+2]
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
			r.chunks[r.taken] = make([]byte, max(need, chunkBytes))
		}
		r.free = r.chunks[r.taken]
		r.taken++
	}
	taken := r.free[:need]
	r.free = r.free[size:]
	return taken
}
