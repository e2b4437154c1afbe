// Package input opens the files that a command line names, "-" being standard
// input.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"slices"

	"github.com/bandalign/bandalign/seqio"
)

// Stdin is the path of standard input.
const Stdin = "-"

// Name returns what messages call the input at a path.
func Name(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

// CheckPaths fails when standard input or a pipe is named twice, for its second
// reader would find it empty or wait for ever.
func CheckPaths(paths ...string) error {
	if first := slices.Index(paths, Stdin); first >= 0 && slices.Contains(paths[first+1:], Stdin) {
		return errors.New("only one input can be standard input")
	}
	var pipes []fs.FileInfo
	for _, path := range paths {
		info, err := Stat(path)
		if err != nil || info.Mode()&fs.ModeNamedPipe == 0 {
			continue
		}
		// Not every system gives each pipe an identity of its own.
		if runtime.GOOS == "linux" && slices.ContainsFunc(pipes, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
			return fmt.Errorf("%s is a pipe, which can be only one of the inputs", Name(path))
		}
		pipes = append(pipes, info)
	}
	return nil
}

// Stat describes an input without opening it.
func Stat(path string) (fs.FileInfo, error) {
	if path == Stdin {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// Open returns a file for Close.
func Open(path string) (*os.File, error) {
	if path == Stdin {
		return os.Stdin, nil
	}
	return os.Open(path)
}

// Close closes any file but standard input.
func Close(file *os.File) {
	if file != os.Stdin {
		_ = file.Close() // It was only read.
	}
}

// ReadRecords returns all the sequences of an input.
func ReadRecords(path string, options seqio.Options) ([]seqio.Record, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer Close(file)
	return seqio.NewReader(file, Name(path), options).ReadAll()
}

// ReadText passes read an input's text, as seqio.NewTextReader gives it, and adds
// the input's name to any error.
func ReadText(path string, read func(io.Reader) error) error {
	file, err := Open(path)
	if err != nil {
		return err
	}
	defer Close(file)
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a directory", Name(path))
	}
	if err := read(seqio.NewTextReader(file)); err != nil {
		return fmt.Errorf("%s: %w", Name(path), err)
	}
	return nil
}
