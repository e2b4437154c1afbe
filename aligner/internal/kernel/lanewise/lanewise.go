// Package lanewise holds the kernels that give each lane of a vector a problem of
// its own, so that no value ever crosses lanes. Each has a Go twin that says what it
// computes.
package lanewise

import (
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./lanewise

// vectorBytes returns the size of an instruction set's vectors.
func vectorBytes(isa kernel.ISA) int {
	switch isa {
	case kernel.AVX512:
		return 64
	case kernel.AVX2:
		return 32
	default:
		return 16
	}
}

func sizeOf[T any]() int {
	var value T
	return int(unsafe.Sizeof(value))
}

// aligned returns n elements of any value that start on a cache line, reusing buffer if it can.
func aligned[T any](buffer []T, n int) []T {
	const line = 64
	if n > cap(buffer) {
		buffer = make([]T, n+line)
		buffer = buffer[int(-uintptr(unsafe.Pointer(&buffer[0]))%line)/sizeOf[T]():]
	}
	return buffer[:n]
}

// firstByte returns the address of a slice, for assembly that is not generic.
func firstByte[T any](s []T) *byte { return (*byte)(unsafe.Pointer(&s[0])) }

func asBytes[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[T]())
}
