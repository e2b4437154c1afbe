package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/klauspost/compress/gzip"
)

// readText passes a list, a table or alignments to read, and adds the file's name
// to any error. The file may be gzip, and "-" is standard input.
func readText(path string, read func(io.Reader) error) (err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, file.Close()) }()
	}
	text, err := gunzipped(bufio.NewReader(file))
	if err == nil {
		err = read(text)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", inputName(path), err)
	}
	return nil
}

func gunzipped(r *bufio.Reader) (io.Reader, error) {
	start, err := r.Peek(2)
	switch string(start) {
	case "\x1f\x8b":
		return gzip.NewReader(r)
	case "\x28\xb5", "\xfd7", "\xff\xfe", "\xfe\xff":
		return nil, errors.New("this input must be UTF-8 text, plain or gzip: convert it in a pipe, and give - as the file")
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return r, err
}

func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
