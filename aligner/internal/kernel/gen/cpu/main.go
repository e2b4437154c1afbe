// Command cpu writes the assembly of the CPU check.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	extendedFeatures()
	asm.WriteIn("..", "kernel")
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
