//go:build !noasm

package myersstrip

//go:noescape
func myersNEON(state *State, table *[256][8]uint64, columns *byte, stream *[2]uint64, blocks, lastWord, lastBit int, trace *Step, stride int)
