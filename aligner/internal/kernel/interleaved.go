package kernel

// InterleavedRows is the height of an InterleavedStrip strip.
const InterleavedRows = 4 * MyersRows

// InterleavedStrip sweeps InterleavedRows rows at once. It keeps the vector units busy where a
// MyersStrip waits on its own results, so it suits wide bands, but it records nothing.
// Its twin is four MyersStrips, one below the other.
type InterleavedStrip struct {
	// rows describes the rows' letters, in a form that depends on the routine.
	rows    [256][32]uint64
	state   [4][32]uint64
	routine interleavedRoutine
}

type interleavedRoutine func(state *[4][32]uint64, rows *[256][32]uint64, columns *byte, stream *Deltas, blocks int)

// Lag is as for a MyersStrip.
func (*InterleavedStrip) Lag() int { return InterleavedRows/64 - 1 }

// Sweep is as for a MyersStrip.
func (t *InterleavedStrip) Sweep(columns []byte, stream []Deltas) {
	if len(stream) > 0 {
		columns = columns[:Lead+64*len(stream)]
		t.routine(&t.state, &t.rows, &columns[Lead], &stream[0], len(stream))
	}
}
