// Package kernel has what the inner loops share: the instruction sets, and a few layouts.
//
// Each kernel is a package below it, with a Go twin that says what it computes and vector assembly
// that must agree with it bit for bit. The kernels know nothing of bands.
package kernel

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

//go:generate go -C gen run ./cpu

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
