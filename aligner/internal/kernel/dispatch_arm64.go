//go:build !noasm

package kernel

// Supported lists the instruction sets that this machine and build can run.
func Supported() []ISA { return []ISA{Go, NEON} }

//go:noescape
func myersNEON(state *MyersState, table *[256][8]uint64, columns *byte, stream *Deltas, blocks, lastWord, lastBit int, trace *Step, stride int)

func (t *MyersStrip) sweepVector(columns *byte, stream []Deltas, trace *Step, stride int) {
	myersNEON(&t.State, &t.table, columns, &stream[0], len(stream), t.Lag(), (t.rows-1)%64, trace, stride)
}

//go:noescape
func sweepAntiDiagonalsNEON(frontier, query0, query1, target0, target1 *byte, width, count int) (rise int)

func sweepAntiDiagonalsVector(_ ISA, in *frontierInputs, width, count int) int {
	return sweepAntiDiagonalsNEON(in.frontier, in.query[0], in.query[1], in.target[0], in.target[1], width, count)
}
