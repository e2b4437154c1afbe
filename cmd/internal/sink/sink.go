// Package sink sends the results of a command, after their header, to a file or a terminal.
package sink

import (
	"bytes"
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/cmd/internal/progress"
)

// File is a file of results.
type File struct {
	*output.File
	ToTerminal bool
	// Header waits for the first send, so that unreadable input prints nothing.
	Header []byte
	// order is nil unless the header was that of a VCF.
	order *vcfOrder
}

// Create opens a path, which must not be one of the inputs.
func Create(c *cli.Context, path string, inputs []string, bgzf bool, threads int) (*File, error) {
	file, err := output.Create(c.Context, path, output.Options{Stdout: c.App.Writer, Inputs: inputs, BGZF: bgzf, Threads: threads})
	if err != nil {
		return nil, err
	}
	return &File{File: file, ToTerminal: file.IsStdout() && progress.IsTerminal(c.App.Writer)}, nil
}

// Send is Put during a run. On a terminal the text shows at once, clear of the progress bar.
func (d *File) Send(reporter *progress.Reporter, text []byte) (err error) {
	if bytes.HasPrefix(d.Header, []byte("##fileformat=VCF")) {
		d.order = &vcfOrder{begun: map[string]bool{}}
	}
	if d.order != nil && !d.order.add(text) {
		d.order = nil
		reporter.Warn("the VCF follows the order of the queries, and is not sorted; run bcftools sort before indexing it")
	}
	if !d.ToTerminal {
		return d.Put(text)
	}
	reporter.Interrupt(func() { err = cmp.Or(d.Put(text), d.Flush()) })
	return err
}

// Put writes text after any header that waits.
func (d *File) Put(text []byte) error {
	_, headerErr := d.Write(d.Header)
	d.Header = nil
	_, err := d.Write(text)
	return cmp.Or(headerErr, err)
}
