package main

import (
	"bytes"
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/cmd/internal/progress"
)

// destination is a file of results.
type destination struct {
	*output.File
	toTerminal bool
	// header waits for the first send, so that unreadable input prints nothing.
	header []byte
	// order is nil unless the header was that of a VCF.
	order *vcfOrder
}

// createDestination opens a path, which must not be one of the inputs.
func createDestination(c *cli.Context, path string, inputs []string, bgzf bool, threads int) (*destination, error) {
	file, err := output.Create(c.Context, path, output.Options{Stdout: c.App.Writer, Inputs: inputs, BGZF: bgzf, Threads: threads})
	if err != nil {
		return nil, err
	}
	return &destination{File: file, toTerminal: file.IsStdout() && progress.IsTerminal(c.App.Writer)}, nil
}

// send writes text after any header that waits. On a terminal it shows at once,
// clear of the progress bar.
func (d *destination) send(reporter *progress.Reporter, text []byte) (err error) {
	if bytes.HasPrefix(d.header, []byte("##fileformat=VCF")) {
		d.order = &vcfOrder{begun: map[string]bool{}}
	}
	if d.order != nil && !d.order.add(text) {
		d.order = nil
		reporter.Warn("the VCF follows the order of the queries, and is not sorted; run bcftools sort before indexing it")
	}
	if !d.toTerminal {
		return d.write(text)
	}
	reporter.Interrupt(func() { err = cmp.Or(d.write(text), d.Flush()) })
	return err
}

func (d *destination) write(text []byte) error {
	_, headerErr := d.Write(d.header)
	d.header = nil
	_, err := d.Write(text)
	return cmp.Or(headerErr, err)
}
