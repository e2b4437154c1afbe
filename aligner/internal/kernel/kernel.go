// Package kernel holds the inner loops of the dynamic program, each as a Go
// twin that says what it computes and as vector assembly that must agree with
// it bit for bit. The kernels know nothing of bands.
//
// MyersStrip, InterleavedStrip and BitSlicedStrip sweep a strip of rows from left to
// right. Their lanes are skewed along an anti-diagonal, so that they do not wait for each
// other, and a sweep can stop after any call and go on later. AntiDiagonals, SweepWordBand
// and Wavefronts follow the diagonals instead, and Backtrace traces a unit-cost path back.
package kernel

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

//go:generate go -C gen run . -out ../kernel_amd64.s -stubs ../kernel_amd64.go -pkg kernel

// ISA names an instruction set that the kernels are written for.
type ISA uint8

// The instruction sets. cpu_amd64.go lists the extensions that AVX2 and AVX512 include.
const (
	Go ISA = iota
	NEON
	AVX2
	AVX512
)

func (isa ISA) String() string { return [...]string{"go", "neon", "avx2", "avx512"}[isa] }

// Variable is the environment variable that forces an instruction set.
const Variable = "BANDALIGN_KERNEL"

// Choose returns the instruction set that Variable names, or else the fastest.
func Choose() (ISA, error) {
	supported := Supported()
	forced := os.Getenv(Variable)
	if forced == "" {
		return slices.Max(supported), nil
	}
	var names []string
	for _, isa := range supported {
		if strings.EqualFold(forced, isa.String()) {
			return isa, nil
		}
		names = append(names, isa.String())
	}
	return Go, fmt.Errorf("%s=%s: this machine and build run %s", Variable, forced, strings.Join(names, ", "))
}
