// Command difference writes the assembly of package difference, whose Go twin is the place to
// read what it computes. The vector code is described once, as blocks, and then spelled
// for amd64 through avo and for arm64 as text.
package main

import (
	"log"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// These are as in package difference.
const (
	rows       = 128
	doubleRows = 256
	vectors    = 4
)

// A machine is an instruction set, with the size in bytes of its registers and of a lane.
type machine struct {
	isa                   string
	size, registers, lane int
	rows                  int
}

func (m *machine) suffix() string { return when(m.lane == 2, "Wide") + m.isa }

func (m *machine) stepBytes() int { return m.rows * m.lane }

// parts returns how many registers a vector takes.
func (m *machine) parts() int { return m.stepBytes() / vectors / m.size }

func (m *machine) offset(vector, part int) int { return (vector*m.parts() + part) * m.size }

// readsMemory reports whether an operation's second operand can be in memory.
func (m *machine) readsMemory(op opcode) bool {
	return m.isa != "NEON" && op != shift && (op != straddle || m.size == 32)
}

// sweeps lists the variants of a machine.
func (m *machine) sweeps() (sweeps []sweep) {
	for variant := range 8 {
		s := sweep{m, variant&4 == 0, variant&1 != 0, variant&2 != 0}
		if m.rows == rows || s.keys && !s.local {
			sweeps = append(sweeps, s)
		}
	}
	return sweeps
}

func when(on bool, word string) string {
	if on {
		return word
	}
	return ""
}

func main() {
	var arm neon
	for lane := 1; lane <= 2; lane++ {
		avx2, neon := &machine{"AVX2", 32, 16, lane, rows}, &machine{"NEON", 16, 32, lane, rows}
		for _, s := range avx2.sweeps() {
			sweepAMD64(s)
		}
		skewAMD64(avx2)
		for _, s := range neon.sweeps() {
			arm.sweep(s)
		}
		arm.skew(neon)
	}
	for _, s := range (&machine{"AVX512", 64, 32, 1, doubleRows}).sweeps() {
		sweepAMD64(s)
	}
	sumAVX2()
	asm.Write("difference")
	if err := arm.write("../difference/routines_arm64"); err != nil {
		log.Fatal(err)
	}
}
