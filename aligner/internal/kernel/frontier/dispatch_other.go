//go:build !arm64 || noasm

package frontier

func sweepAntiDiagonalsNEON(_, _, _, _, _ *byte, _, _ int) int { panic("this build has no NEON") }
