//go:build !amd64 || noasm

package kernel

// These builds have no AVX2 or AVX-512, so only Load is ever called.

// Load reports false: only amd64 has a tall routine.
func (*Tall) Load(ISA, *[TallRows]byte, int) bool { return false }

const noRoutine = "kernel: instruction set missing from this build"

func sweepWordBMI(*Word, *[4][2]uint64, []byte, [][2]uint64) uint64 { panic(noRoutine) }

func slideVector(_, _ *byte, _ *int32, _, _, _, _ int) int { panic(noRoutine) }

func slideBackVector(_, _ *byte, _ int) int { panic(noRoutine) }

func encodeBasesVector(_, _ []byte) bool { panic(noRoutine) }

func basePlanesVector([][2]uint64, []byte) { panic(noRoutine) }

func sweepGotohVector(*Gotoh[int32], *GotohShape[int32], GotohRow[int32], *Lanes[int32], bool) {
	panic(noRoutine)
}
