//go:build !arm64 || noasm

package myersstrip

func myersNEON(*State, *[256][8]uint64, *byte, *[2]uint64, int, int, int, *Step, int) {
	panic("this build has no NEON")
}
