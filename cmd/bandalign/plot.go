package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/cmd/internal/plot"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/cmd/internal/table"
)

func plotCommand() *cli.Command {
	return &cli.Command{
		Name:      "plot",
		Usage:     "draw alignments as a dot plot, or a table or SNP matrix from compare as a heat map",
		ArgsUsage: "ALIGNMENTS\nTABLE",
		Description: "PAF or SAM, from any aligner, gives a dot plot above the identity along the target. A table " +
			"from compare gives a heat map of identities, and a matrix from --snp-matrix one of SNPs, with the genomes clustered.",
		UsageText: "bandalign compare a.fa b.fa --format paf | bandalign plot - -o dots.png\n" +
			"bandalign plot table.tsv -o heatmap.svg",
		Flags: []cli.Flag{
			flags.Output(),
			cmdline.Choice("format", flags.GroupOutput, "what to write (default by the suffix of -o, or else svg)", "", []string{"svg", "png"}),
		},
		Action: runPlot,
	}
}

func runPlot(c *cli.Context) error {
	if c.NArg() != 1 {
		return cmdline.Usagef("give one file of alignments or one table, not %d", c.NArg())
	}
	suffix, _ := output.Suffixes(c.String("output"))
	write := (*plot.Picture).WriteSVG
	switch kind := cmp.Or(c.String("format"), suffix, "svg"); kind {
	case "svg":
	case "png":
		write = (*plot.Picture).WritePNG
	default:
		return cmdline.Usagef("plot writes .svg or .png, not .%s", kind)
	}
	out, err := sink.Create(c, c.String("output"), c.Args().Slice(), false, 1)
	if err != nil {
		return err
	}
	defer out.Abort()
	if out.ToTerminal {
		return cmdline.Usagef("name the picture's file with -o")
	}
	var picture *plot.Picture
	err = input.ReadText(c.Args().First(), func(r io.Reader) (err error) {
		picture, err = draw(bufio.NewReader(r))
		return err
	})
	if err != nil {
		return err
	}
	if err := write(picture, out); err != nil {
		return err
	}
	return out.Commit()
}

// draw tells tables from alignments by the first line.
func draw(r *bufio.Reader) (*plot.Picture, error) {
	start, err := r.Peek(r.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	line, _, _ := bytes.Cut(bytes.TrimSpace(start), []byte("\n"))
	if table.IsSNPsHeader(string(line)) {
		matrix, err := table.ReadSNPs(r)
		if err != nil {
			return nil, err
		}
		return plot.HeatMap(matrix)
	}
	if table.IsHeader(string(line)) {
		var matrix table.Matrix
		if err := matrix.Read(r); err != nil {
			return nil, err
		}
		return plot.HeatMap(&matrix)
	}
	alignments, err := plot.ReadAlignments(r)
	if err != nil {
		return nil, err
	}
	return plot.DotPlot(alignments)
}
