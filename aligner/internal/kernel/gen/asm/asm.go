// Package asm has what the generators share. Each routine has a Go twin in the kernel's
// package, which is the place to read what it computes.
//
// Most vector registers are assigned by hand: the loops use nearly all of them, and
// rename them between unrolled steps.
package asm

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The inputs of a VPTERNLOG in Go's order are c, b, a, with a overwritten.
// Writing a formula over these constants gives its truth table.
const (
	InA = 0xF0
	InB = 0xCC
	InC = 0xAA
)

// Truth returns the table of a formula.
func Truth(formula int) U8 { return U8(formula & 0xFF) }

// VectorAt returns a register by its size in bytes and its number.
func VectorAt(size uint, number int) reg.VecPhysical {
	for _, r := range reg.Vector.Registers() {
		if r.Size() == size && int(r.PhysicalIndex()) == number {
			return r.(reg.VecPhysical)
		}
	}
	panic(fmt.Sprint("no vector register ", number))
}

// ZMMAt is VectorAt for 64 bytes.
func ZMMAt(number int) reg.VecPhysical { return VectorAt(64, number) }

// YMMAt is VectorAt for 32 bytes.
func YMMAt(number int) reg.VecPhysical { return VectorAt(32, number) }

// Masks are the registers that can predicate.
var Masks = []reg.Register{reg.K1, reg.K2, reg.K3, reg.K4, reg.K5, reg.K6, reg.K7}

// MoveVector moves so many bytes.
func MoveVector(size int, from, to Op) {
	if size == 64 {
		VMOVDQU64(from, to)
	} else {
		VMOVDQU(from, to)
	}
}

// SetMask loads a mask register.
func SetMask(mask reg.Register, bits uint64) {
	value := GP64()
	MOVQ(U64(bits), value)
	KMOVQ(value, mask)
}

// Routine begins one whose pointers do not escape.
func Routine(name, signature string) {
	TEXT(name, 0, signature)
	Pragma("noescape")
}

// Argument loads one into a register.
func Argument(name string) reg.Register { return Load(Param(name), GP64()) }

// InPlace returns an argument's slot on the stack, to spare a register.
func InPlace(name string) Mem {
	slot, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return slot.Addr
}

// Pointer loads an argument as an address.
func Pointer(name string) Mem { return Mem{Base: Argument(name)} }

// AlignedScratch reserves stack space that starts on a cache line.
func AlignedScratch(size int) Mem {
	base := GP64()
	LEAQ(AllocLocal(size+64).Offset(63), base)
	ANDQ(I8(-64), base)
	return Mem{Base: base}
}

// Quadwords defines read-only data of the given quadwords.
func Quadwords(name string, count int, quadword func(i int) uint64) Mem {
	data := GLOBL(name, RODATA|NOPTR)
	for i := range count {
		DATA(8*i, U64(quadword(i)))
	}
	return data
}

// EveryByte repeats the byte that it is multiplied by.
const EveryByte = 0x0101010101010101

// Finish ends a routine that has used vectors.
func Finish() {
	VZEROUPPER()
	RET()
}

// The rows of a Myers state.
const (
	PV = iota
	MV
	PH
	MH
)

// Differences leaves in out a bit for each of 64 codes at which a and b differ.
func Differences(a, b Mem, out reg.GPVirtual) {
	high := GP64()
	for half, bits := range []reg.GPVirtual{out, high} {
		VMOVDQU(a.Offset(32*half), YMMAt(0))
		VPCMPEQB(b.Offset(32*half), YMMAt(0), YMMAt(0))
		VPMOVMSKB(YMMAt(0), bits.As32())
	}
	SHLQ(U8(32), high)
	ORQ(high, out)
	XORQ(I8(-1), out)
}

// Least lowers a register to a value.
func Least(value Op, into reg.Register) {
	CMPQ(into, value)
	CMOVQGT(value, into)
}
