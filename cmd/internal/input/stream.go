package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/bandalign/bandalign/seqio"
)

// Stream is a file of records that can be read again if that was asked for.
type Stream struct {
	*seqio.Reader
	// Name is what messages call it.
	Name    string
	options seqio.Options
	file    *os.File
	// start is the offset at which the records begin.
	start int64
	// leftover is a temporary file that could not be removed while open.
	leftover string
}

// OpenStream opens an input. Only if it is to be read twice can it be surveyed.
func OpenStream(path string, options seqio.Options, twice bool) (in *Stream, err error) {
	in = &Stream{Name: Name(path), options: options}
	if in.file, err = Open(path); err != nil {
		return nil, err
	}
	if twice {
		if err := in.makeSeekable(); err != nil {
			in.Close()
			return nil, err
		}
	}
	in.Reader = seqio.NewReader(in.file, in.Name, options)
	return in, nil
}

// makeSeekable replaces a pipe with a temporary copy of what comes through it.
func (in *Stream) makeSeekable() (err error) {
	if info, err := in.file.Stat(); err == nil && (info.Mode().IsRegular() || info.IsDir()) {
		in.start, _ = in.file.Seek(0, io.SeekCurrent) // A file that cannot seek fails in rewind.
		return nil
	}
	spool, err := os.CreateTemp("", "bandalign-")
	if err == nil {
		if os.Remove(spool.Name()) != nil {
			in.leftover = spool.Name()
		}
		_, err = io.Copy(spool, in.file)
		Close(in.file)
		in.file = spool
		_, seekErr := spool.Seek(0, io.SeekStart)
		err = errors.Join(err, seekErr)
	}
	if err != nil {
		return fmt.Errorf("%s is read twice, and copying it to a temporary file failed (TMPDIR says where): %w", in.Name, err)
	}
	return nil
}

func (in *Stream) rewind() error {
	_, err := in.file.Seek(in.start, io.SeekStart)
	in.Reader = seqio.NewReader(in.file, in.Name, in.options)
	return err
}

// Survey shows the remaining records to visit, in order, and starts the file again. The
// letters are valid only during the call.
func (in *Stream) Survey(ctx context.Context, visit func(name string, letters []byte)) error {
	// So much stays in the processor's nearest cache.
	const batchSize = 16 << 10
	var batch seqio.Batch
	// The names of a batch share one allocation.
	var names strings.Builder
	for in.More() {
		if batch.Size() >= batchSize {
			if err := ctx.Err(); err != nil {
				return err
			}
			size := names.Len()
			batch.Reset()
			names.Reset()
			names.Grow(size + size/8)
		}
		name, letters, err := in.Scan(&batch)
		if err != nil {
			return err
		}
		names.Write(name)
		visit(names.String()[names.Len()-len(name):], letters)
	}
	return in.rewind()
}

// SAMHeaders joins the headers of the streams that are SAM or BAM. Some may be nil.
func SAMHeaders(streams ...*Stream) (text string) {
	for _, in := range streams {
		if in != nil {
			text += in.SAMHeader()
		}
	}
	return text
}

// Close closes the input.
func (in *Stream) Close() {
	if Close(in.file); in.leftover != "" {
		_ = os.Remove(in.leftover)
	}
}
