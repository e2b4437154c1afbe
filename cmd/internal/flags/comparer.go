package flags

import (
	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/urfave/cli/v2"
)

// Comparer returns the flags that say how two genomes are compared.
func Comparer() []cli.Flag {
	return []cli.Flag{
		&cli.Float64Flag{Name: "min-shared", Value: 10, Category: GroupAlignment, Usage: "call a pair unrelated when matches span under `PERCENT` of the shorter genome (default 10)"},
		&cli.BoolFlag{Name: "mask-dense", Category: GroupAlignment, Usage: "doubt every dense cluster of differences, however well it is aligned"},
	}
}

// ComparerOptions reads the flags of Comparer.
func ComparerOptions(c *cli.Context) (genome.Options, error) {
	minShared := c.Float64("min-shared")
	if !(0 <= minShared && minShared <= 100) {
		return genome.Options{}, cmdline.Usagef("--min-shared is a percentage, from 0 to 100")
	}
	return genome.Options{MinShared: minShared / 100, MaskDense: c.Bool("mask-dense")}, nil
}
