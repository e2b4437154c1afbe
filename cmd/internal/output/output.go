// Package output writes results to standard output or to a file that appears
// whole or not at all, compressed as its suffix asks.
package output

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

// Options configure Create.
type Options struct {
	// Stdout takes the output when the path is "" or "-".
	Stdout io.Writer
	// Inputs are the paths that must not be overwritten, "-" being standard input.
	Inputs []string
	// BGZF compresses whatever the suffix, as BAM needs.
	BGZF bool
	// Threads is how many goroutines may compress. The bytes do not depend on it.
	Threads int
}

// File is an output. Defer Abort, and call Commit when all is written.
type File struct {
	name       string
	buffer     *bufio.Writer
	compressor io.WriteCloser // nil for plain output
	file       *os.File       // nil for standard output
	draft      *draft         // nil unless file is its own
	ctx        context.Context
	stopWatch  func() bool
	ended      bool
}

// Create starts an output. A regular file is written as a draft, which is dropped as
// soon as ctx ends; devices, FIFOs and the shell's descriptors are written directly.
func Create(ctx context.Context, path string, options Options) (*File, error) {
	compress, err := compressorFor(path, options)
	if err != nil {
		return nil, err
	}
	f, sink := &File{name: "standard output", ctx: ctx}, options.Stdout
	if path != "" && path != "-" {
		f.name = path
		if f.file, f.draft, err = open(path, options.Inputs); err != nil {
			return nil, f.failure(err)
		}
		sink = f.file
	}
	widenPipe(sink)
	if f.draft != nil {
		f.stopWatch = context.AfterFunc(ctx, f.discard)
	}
	if compress != nil {
		if f.compressor, err = compress(sink); err != nil {
			f.discard()
			return nil, f.failure(err)
		}
		sink = f.compressor
	}
	f.buffer = bufio.NewWriterSize(sink, 32<<10)
	return f, nil
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.buffer.Write(p)
	return n, f.failure(err)
}

// IsStdout reports whether the output goes to Options.Stdout.
func (f *File) IsStdout() bool { return f.file == nil }

// Flush passes on what is buffered ahead of any compression.
func (f *File) Flush() error { return f.failure(f.buffer.Flush()) }

// Commit finishes the output and puts it in place.
func (f *File) Commit() error { return CommitAll(f) }

// CommitAll commits the outputs of one run. None replaces a file until all are whole and on the disk.
func CommitAll(files ...*File) error {
	// Streams end first, for a closed pipe kills the process, which would leave saved drafts behind.
	for _, f := range files {
		if err := f.finish(); err != nil {
			return f.failure(err)
		}
	}
	drafted := slices.DeleteFunc(slices.Clone(files), func(f *File) bool { return f.draft == nil })
	if err := saveAll(drafted); err != nil {
		return err
	}
	// Copying can fill the disk, and renaming hardly fails, so the copies go first.
	var failures error
	for _, inPlace := range []bool{true, false} {
		for _, f := range drafted {
			switch {
			case f.draft.inPlace != inPlace:
			case failures == nil:
				failures = f.failure(f.draft.publish())
			default:
				failures = fmt.Errorf("%w; the result for %s is kept in %s", failures, f.name, f.draft.saved)
			}
		}
	}
	return failures
}

// finish writes all that is buffered, and closes a file that is written directly.
func (f *File) finish() error {
	err := f.buffer.Flush()
	if err == nil && f.compressor != nil {
		err = f.compressor.Close()
	}
	if err != nil || f.draft != nil {
		return err
	}
	if f.ended = true; f.file != nil {
		return f.file.Close()
	}
	return nil
}

// saveAll saves the drafts of all files, or of none.
func saveAll(files []*File) (err error) {
	for _, f := range files {
		if err == nil && !f.stopWatch() {
			err = context.Canceled
		} else if err == nil {
			err = f.failure(cmp.Or(f.draft.save(f.ctx), f.ctx.Err()))
		}
	}
	for _, f := range files {
		if f.Abort(); err != nil {
			f.draft.unsave()
		}
	}
	return err
}

// Abort removes an output that was not committed. A plain stream gets the whole
// records written so far, and a compressed one no end mark, so that its reader
// sees that it is cut short.
func (f *File) Abort() {
	if f.ended {
		return
	}
	if f.ended = true; f.draft != nil {
		f.stopWatch()
	} else {
		_ = f.buffer.Flush() // The error that led here is the one to report.
	}
	f.discard()
}

func (f *File) discard() {
	if f.draft != nil {
		f.draft.discard()
	} else if f.file != nil {
		_ = f.file.Close()
	}
}

// failure names the output as the user knows it, and not its temporary file.
func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.name, cause(err))
}

// cause strips an error of the operation and its paths.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}
