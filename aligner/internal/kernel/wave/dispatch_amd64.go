//go:build !noasm

package wave

func takeVector(s *Step, rows, room int) { takeAVX2(&s.Lo, rows, room) }
