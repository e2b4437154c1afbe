// Package kerneltest runs a kernel's tests on each instruction set.
package kerneltest

import (
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// ForEachISA runs a test on each that this machine has, with the same random numbers.
func ForEachISA(t *testing.T, test func(t *testing.T, rng seqtest.Source, isa kernel.ISA)) {
	for _, isa := range kernel.Supported() {
		t.Run(isa.String(), func(t *testing.T) { test(t, seqtest.New(1), isa) })
	}
}
