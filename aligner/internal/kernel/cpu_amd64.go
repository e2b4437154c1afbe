//go:build !noasm

package kernel

import (
	"sync"

	"golang.org/x/sys/cpu"
)

// extensions returns those that an instruction set's routines may use beyond the one
// before it, under avo's names, and whether this machine has each.
func extensions(isa ISA) map[string]bool {
	x := &cpu.X86
	if isa == AVX2 {
		const lzcnt = 1 << 5
		return map[string]bool{
			"AVX": x.HasAVX, "AVX2": x.HasAVX2, "BMI": x.HasBMI1, "BMI2": x.HasBMI2, "POPCNT": x.HasPOPCNT,
			"SSSE3": x.HasSSSE3, "SSE4.1": x.HasSSE41, "LZCNT": extendedFeatures()&lzcnt != 0,
		}
	}
	return map[string]bool{
		"AVX512F": x.HasAVX512F, "AVX512BW": x.HasAVX512BW, "AVX512VL": x.HasAVX512VL, "AVX512DQ": x.HasAVX512DQ,
		"AVX512VBMI": x.HasAVX512VBMI, "AVX512VBMI2": x.HasAVX512VBMI2, "AVX512VPOPCNTDQ": x.HasAVX512VPOPCNTDQ,
	}
}

// supported asks once, as a virtual machine is slow to answer.
var supported = sync.OnceValue(func() []ISA {
	sets := []ISA{Go}
	for _, isa := range []ISA{AVX2, AVX512} {
		for _, present := range extensions(isa) {
			if !present {
				return sets
			}
		}
		sets = append(sets, isa)
	}
	return sets
})

// Supported lists the instruction sets that this machine and build can run.
func Supported() []ISA { return append([]ISA(nil), supported()...) }
