package wordband

const (
	// The assembly has so many lanes, and takes the columns in blocks.
	lanes, block = 4, 16
	// warmUp is how many columns it takes, as a rule, until the band of a read has forgotten where it started.
	warmUp = 6 * block
	// fewestForLanes is the number of columns from which lanes are quicker.
	fewestForLanes = 4 * warmUp
)

// sweepLanes is the start of Sweep for codes below 4, which one word would take through a single chain of
// results. So each lane takes a part of the columns, after a warm-up from a guessed state. Its steps count if
// that ends in the very state that the lane before ends in. It returns how many count, and the state after them.
func sweepLanes(rows, columns []byte, steps [][2]uint64, pv, mv uint64) (done int, _, _ uint64) {
	apart := (len(columns) - warmUp) / lanes / block * block
	// The guess is that the middle diagonal is the cheapest.
	const upper, lower = 1<<(Rows/2) - 1, 1<<Rows - 1<<(Rows/2)
	state := [2][lanes]uint64{{pv, lower, lower, lower}, {mv, upper, upper, upper}}
	lanesAVX2(&rows[0], &columns[0], &steps[0], &state, apart, warmUp)
	warm := state
	// This also overwrites the steps of the warm-up.
	lanesAVX2(&rows[warmUp], &columns[warmUp], &steps[warmUp], &state, apart, apart)
	last := 0
	for last+1 < lanes && warm[0][last+1] == state[0][last] && warm[1][last+1] == state[1][last] {
		last++
	}
	return warmUp + (last+1)*apart, state[0][last], state[1][last]
}
