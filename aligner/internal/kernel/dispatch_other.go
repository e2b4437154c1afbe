//go:build !amd64 || noasm

package kernel

// These builds have no AVX2 or AVX-512, so only Load is ever called.

// Load reports false: only amd64 has an interleaved routine.
func (*InterleavedStrip) Load(ISA, *[InterleavedRows]byte, int) bool { return false }

const noRoutine = "kernel: instruction set missing from this build"

func sweepBitSlicedVector(*BitSlicedStrip, []byte, []Deltas, *Deltas) { panic(noRoutine) }

func recordAntiDiagonalsVector(ISA, *frontierInputs, int, *FrontierTrace) { panic(noRoutine) }

func sweepWordVector(_ ISA, _, _ *byte, _ [][2]uint64, _, _ uint64) { panic(noRoutine) }

func walkVector(_ layout, _ *[4]int, _, _ *byte, _ *uint64, _, _ int, _ *uint32) int {
	panic(noRoutine)
}

func screenVector(Rolling, []byte, uint32, *uint64, uint64, *Hit) int { panic(noRoutine) }

func slideVector(_, _ *byte, _ *int32, _, _, _, _ int) int { panic(noRoutine) }

func wavefrontsVector(_, _ *byte, _ *int32, _, _, _, _, _ int) (int, int) { panic(noRoutine) }

func firstWavefrontsVector(_, _ *byte, _ *int32, _, _, _ int) (int, int) { panic(noRoutine) }

func encodeBasesVector(_, _ []byte) bool { panic(noRoutine) }

func basePlanesVector([][2]uint64, []byte) { panic(noRoutine) }
