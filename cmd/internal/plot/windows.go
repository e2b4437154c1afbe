package plot

import (
	"math"

	"github.com/bandalign/bandalign/cigar"
)

// longestGap is the longest that counts against the identity. A longer one is
// unaligned sequence, and would flatten the rest of the track.
const longestGap = 100

// windows sums up the columns of alignments in equal stretches of the target.
type windows struct {
	size float64
	sums []struct{ columns, edits float64 }
}

func newWindows(targetLength float64) *windows {
	const most, shortest = 300, 20
	n := max(1, min(most, int(targetLength/shortest)))
	return &windows{targetLength / float64(n), make([]struct{ columns, edits float64 }, n)}
}

// addRecord spreads evenly the edits whose places the record does not give.
func (w *windows) addRecord(r *record, targetOffset float64) {
	position := targetOffset + float64(r.targetStart)
	if len(r.ops) == 0 {
		length := float64(r.targetEnd - r.targetStart)
		w.add(position, length, length, length*r.mismatchRate)
	}
	for _, op := range r.ops {
		n := float64(op.Len())
		length, edits := n, n
		switch op.Kind() {
		case cigar.Equal:
			edits = 0
		case cigar.Match:
			edits = n * r.mismatchRate
		case cigar.Insertion:
			length = 0
		}
		if !op.Kind().IsGap() || n <= longestGap {
			w.add(position, length, n, edits)
		}
		position += length
	}
}

// add shares columns and edits among the windows that a stretch overlaps.
func (w *windows) add(start, length, columns, edits float64) {
	index := func(position float64) int { return min(int(position/w.size), len(w.sums)-1) }
	first, last := index(start), index(start+length)
	for i := first; i <= last; i++ {
		share := 1.0
		if first != last {
			share = (min(start+length, float64(i+1)*w.size) - max(start, float64(i)*w.size)) / length
		}
		w.sums[i].columns += share * columns
		w.sums[i].edits += share * edits
	}
}

// identities returns each window's identity in percent, or NaN where less than a
// quarter of it is aligned, and the lowest.
func (w *windows) identities() (all []float64, lowest float64) {
	lowest = 100
	for _, sum := range w.sums {
		identity := math.NaN()
		if sum.columns >= w.size/4 {
			identity = min(max(100*(1-sum.edits/sum.columns), 0), 100)
			lowest = min(lowest, identity)
		}
		all = append(all, identity)
	}
	return all, lowest
}
