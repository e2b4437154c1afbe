//go:build !noasm

package myerslanes

var one = [8]uint32{1, 1, 1, 1, 1, 1, 1, 1}

func sweepVector(s *Strip, b *Block) uint32 { return sweepAVX2(&s.Plus[0], &b.Codes[0][0], &one[0]) }
