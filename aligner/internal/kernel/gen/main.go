// Command gen writes the kernels' amd64 assembly. Each routine has a Go twin in
// package kernel, which is the place to read what it computes.
//
// Vector registers are assigned by hand: the loops use nearly all of them, and
// rename them between unrolled steps.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("amd64,!noasm")
	myers("AVX512", myersAVX512)
	myers("AVX2", myersAVX2)
	interleavedAVX512(2)
	interleavedAVX512(4)
	interleavedAVX2()
	sweepBitSliced("AVX512", 64, false)
	sweepBitSliced("AVX2", 32, false)
	sweepBitSliced("BasesAVX2", 32, true)
	wide, narrow := newAntiDiagonals("AVX512", 64), newAntiDiagonals("AVX2", 32)
	wide.sweep(3)
	wide.sweepNarrow()
	wide.record()
	narrow.sweep(2)
	narrow.record()
	for _, s := range []*frontiers{wide, narrow} {
		s.withThirdPlane()
		s.sweep(s.size / 32)
		s.record()
	}
	wordBand("AVX512")
	wordBand("AVX2")
	walk("Myers", locateInMyers)
	walk("Word", locateInWord)
	walk("AntiDiagonals", locateInAntiDiagonals)
	walk("Wavefronts", locateInWavefronts)
	screenBMI("screenAVX2", false)
	screenBMI("screenFetchingAVX2", true)
	slideAVX2()
	wavefrontsAVX2()
	firstWavefrontsAVX512()
	encodeBasesAVX2()
	basePlanesAVX2()
	extendedFeatures()
	Generate()
}

// extendedFeatures reads the flags that x/sys/cpu leaves out. Every amd64 has this leaf.
func extendedFeatures() {
	TEXT("extendedFeatures", NOSPLIT, "func() uint32")
	MOVL(U32(0x80000001), reg.EAX)
	XORL(reg.ECX, reg.ECX)
	CPUID()
	Store(reg.ECX, ReturnIndex(0))
	RET()
}

// The inputs of a VPTERNLOG in Go's order are c, b, a, with a overwritten.
// Writing a formula over these constants gives its truth table.
const (
	inA = 0xF0
	inB = 0xCC
	inC = 0xAA
)

func truth(formula int) U8 { return U8(formula & 0xFF) }

func vector(size uint, number int) reg.VecPhysical {
	for _, r := range reg.Vector.Registers() {
		if r.Size() == size && int(r.PhysicalIndex()) == number {
			return r.(reg.VecPhysical)
		}
	}
	panic(fmt.Sprint("no vector register ", number))
}

func zmm(number int) reg.VecPhysical { return vector(64, number) }
func ymm(number int) reg.VecPhysical { return vector(32, number) }

var masks = []reg.Register{reg.K1, reg.K2, reg.K3, reg.K4, reg.K5, reg.K6, reg.K7}

func moveVector(size int, from, to Op) {
	if size == 64 {
		VMOVDQU64(from, to)
	} else {
		VMOVDQU(from, to)
	}
}

func setMask(mask reg.Register, bits uint64) {
	value := GP64()
	MOVQ(U64(bits), value)
	KMOVQ(value, mask)
}

func routine(name, signature string) {
	TEXT(name, 0, signature)
	Pragma("noescape")
}

func argument(name string) reg.Register { return Load(Param(name), GP64()) }

// inPlace returns an argument's slot on the stack, to spare a register.
func inPlace(name string) Mem {
	slot, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return slot.Addr
}

func pointer(name string) Mem { return Mem{Base: argument(name)} }

// alignedScratch reserves stack space that starts on a cache line.
func alignedScratch(size int) Mem {
	base := GP64()
	LEAQ(AllocLocal(size+64).Offset(63), base)
	ANDQ(I8(-64), base)
	return Mem{Base: base}
}

// constant defines read-only data of the given quadwords.
func constant(name string, count int, quadword func(i int) uint64) Mem {
	data := GLOBL(name, RODATA|NOPTR)
	for i := range count {
		DATA(8*i, U64(quadword(i)))
	}
	return data
}

const everyByte = 0x0101010101010101

func finish() {
	VZEROUPPER()
	RET()
}
