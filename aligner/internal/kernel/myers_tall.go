package kernel

// TallRows is the height of a Tall strip.
const TallRows = 4 * TileRows

// Tall sweeps TallRows rows at once. It keeps the vector units busy where a
// Tile waits on its own results, so it suits wide bands, but it records nothing.
// Its twin is four Tiles, one below the other.
type Tall struct {
	// rows describes the rows' letters, in a form that depends on the routine.
	rows    [256][32]uint64
	state   [4][32]uint64
	routine tallRoutine
}

type tallRoutine func(state *[4][32]uint64, rows *[256][32]uint64, columns *byte, stream *Deltas, blocks int)

// Lag is as for a Tile.
func (*Tall) Lag() int { return TallRows/64 - 1 }

// Sweep is as for a Tile.
func (t *Tall) Sweep(columns []byte, stream []Deltas) {
	if len(stream) > 0 {
		columns = columns[:Lead+64*len(stream)]
		t.routine(&t.state, &t.rows, &columns[Lead], &stream[0], len(stream))
	}
}
