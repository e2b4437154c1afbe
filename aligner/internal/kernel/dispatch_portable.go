//go:build (!amd64 && !arm64) || noasm

package kernel

// Supported lists the instruction sets that this machine and build can run.
func Supported() []ISA { return []ISA{Go} }

func (*Tile) sweepVector(*byte, []Deltas, *Step, int) { panic(noRoutine) }

func sweepStairsVector(ISA, *stairInputs, int, int) int { panic(noRoutine) }
