// Command lanewise writes the assembly of package lanewise.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	for _, v := range []vectors{{"AVX2", 32}, {"AVX512", 64}} {
		v.profile()
		for _, bits := range []int{8, 16, 32} {
			v.gotoh(bits, 1)
			v.gotoh(bits, 2)
		}
		for _, bits := range []int{16, 32, 64} {
			v.myers(bits)
		}
	}
	asm.Write("lanewise")
}

// vectors is an instruction set and the size of its registers in bytes.
type vectors struct {
	isa  string
	size int
}

func (v vectors) wide() bool { return v.size == 64 }

func (v vectors) register() reg.VecVirtual {
	if v.wide() {
		return ZMM()
	}
	return YMM()
}

func (v vectors) registers(count int) []reg.VecVirtual {
	registers := make([]reg.VecVirtual, count)
	for i := range registers {
		registers[i] = v.register()
	}
	return registers
}

// at returns the place of the nth vector from base.
func (v vectors) at(base Mem, n int) Mem { return base.Offset(n * v.size) }

func (v vectors) or(a, b, to Op) {
	if v.wide() {
		VPORD(a, b, to)
	} else {
		VPOR(a, b, to)
	}
}

func (v vectors) xor(a, b, to Op) {
	if v.wide() {
		VPXORD(a, b, to)
	} else {
		VPXOR(a, b, to)
	}
}

// repeated returns a register with a doubleword in every lane.
func (v vectors) repeated(doubleword uint32) reg.VecVirtual {
	value, vector := GP32(), v.register()
	MOVL(U32(doubleword), value)
	VMOVD(value, vector.AsX())
	VPBROADCASTD(vector.AsX(), vector)
	return vector
}

// repeat closes a loop that counts down to zero.
func repeat(label string, counter reg.Register) {
	DECQ(counter)
	JNE(LabelRef(label))
}
