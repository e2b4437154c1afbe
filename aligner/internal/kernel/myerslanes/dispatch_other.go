//go:build !amd64 || noasm

package myerslanes

func sweepVector(*Strip, *Block) uint32 { panic("this build has no instruction set from AVX2 on") }
