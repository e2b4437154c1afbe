package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx spells one routine.
type avx struct {
	*machine
	pointers       [source3 + 1]reg.GPVirtual
	steps, scratch reg.GPVirtual
}

func beginAMD64(m *machine, name, signature string, pointers []string) *avx {
	TEXT(name, NOSPLIT, "func"+signature)
	Pragma("noescape")
	a := &avx{machine: m, steps: GP64(), scratch: GP64()}
	for i := range a.pointers {
		a.pointers[i] = GP64()
	}
	for i, name := range pointers {
		Load(Param(name), a.pointers[i+1])
	}
	Load(Param("steps"), a.steps)
	return a
}

func (a *avx) operand(v value, size int) Op {
	if v.register == 0 {
		return Mem{Base: a.pointers[v.base], Disp: v.offset}
	}
	for _, r := range reg.Vector.Registers() {
		if int(r.Size()) == size && int(r.PhysicalIndex()) == v.register-1 {
			return r
		}
	}
	panic("no such register")
}

// arithmetic has the instructions for lanes of one byte and of two.
var arithmetic = map[opcode][2]func(...Op){
	add:                {VPADDB, VPADDW},
	subtract:           {VPSUBB, VPSUBW},
	subtractSaturating: {VPSUBSB, VPSUBSW},
	excess:             {VPSUBUSB, VPSUBUSW},
	maximum:            {VPMAXSB, VPMAXSW},
	lookUp:             {VPSHUFB, VPSHUFB},
}

func (a *avx) emit(instructions []instruction) {
	for _, i := range instructions {
		out, first, second := a.operand(i.out, a.size), a.operand(i.in[0], a.size), a.operand(i.in[1], a.size)
		switch moves := i.opcode == load || i.opcode == store; {
		case moves && a.size == 64:
			VMOVDQU64(first, out)
		case moves:
			VMOVDQU(first, out)
		case i.opcode == storeFirst && a.lane == 1:
			VPEXTRB(U8(0), a.operand(i.in[0], 16), out)
		case i.opcode == storeFirst:
			VPEXTRW(U8(0), a.operand(i.in[0], 16), out)
		case i.opcode == or:
			VPOR(second, first, out)
		case i.opcode == raise:
			VPSLLW(U8(8), first, out)
		case i.opcode == blend:
			VPBLENDVB(a.operand(i.in[2], a.size), second, first, out)
		case i.opcode == straddle && a.size == 64:
			VALIGNQ(U8(2), first, second, out)
		case i.opcode == straddle:
			VPERM2I128(U8(0x21), second, first, out)
		case i.opcode == shift:
			VPALIGNR(U8(a.lane), first, second, out)
		case i.opcode == signs:
			VPMOVMSKB(first, a.scratch.As32())
		default:
			arithmetic[i.opcode][a.lane-1](second, first, out)
		}
	}
}

// rotate moves each source on to the next vector, and the scratch register to the first.
func (a *avx) rotate() {
	for p := source3; p > source0; p-- {
		MOVQ(a.pointers[p-1], a.pointers[p])
	}
	MOVQ(a.scratch, a.pointers[source0])
}

func sweepAMD64(s sweep) {
	a, l := beginAMD64(s.machine, s.name(), sweepSignature, sweepPointers), s.loop()
	a.emit(l.enter)
	Label("step")
	a.emit(l.blocks[0])
	if s.rows == rows {
		TESTQ(a.pointers[trace], a.pointers[trace])
		JZ(LabelRef("recorded"))
		a.emit(l.blocks[1])
		ADDQ(U32(s.stepBytes()), a.pointers[trace])
		Label("recorded")
	}
	DECQ(a.steps)
	if s.local {
		TESTL(U32([]uint32{0xFFFFFFFF, 0xAAAAAAAA}[s.lane-1]), a.scratch.As32())
		JNZ(LabelRef("done"))
	}
	for i := range s.falling() {
		ADDQ(U8(s.lane), a.pointers[rowAcross+pointer(i)])
	}
	if s.keys {
		LEAQ(Mem{Base: a.pointers[source3], Disp: s.lane}, a.scratch)
		a.rotate()
	} else {
		ADDQ(U32(s.stepBytes()), a.pointers[source0])
	}
	TESTQ(a.steps, a.steps)
	JNZ(LabelRef("step"))
	Label("done")
	a.emit(l.leave)
	Store(a.steps, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func skewAMD64(m *machine) {
	a, l := beginAMD64(m, "skew"+m.suffix(), skewSignature, skewPointers), m.skewLoop()
	locate := func(kind int, into reg.Register) {
		MOVWQZX(Mem{Base: a.pointers[kinds], Disp: 2 * kind}, into)
		SHLQ(U8(bits.TrailingZeros(uint(m.stepBytes()))), into)
		ADDQ(a.pointers[columns], into)
	}
	for kind := range vectors - 1 {
		locate(kind, a.pointers[source2-pointer(kind)])
	}
	a.emit(l.enter)
	Label("step")
	locate(vectors-1, a.scratch)
	a.rotate()
	a.emit(l.blocks[0])
	ADDQ(U8(2), a.pointers[kinds])
	ADDQ(U32(m.stepBytes()), a.pointers[line])
	DECQ(a.steps)
	JNZ(LabelRef("step"))
	VZEROUPPER()
	RET()
}
