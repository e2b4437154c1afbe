package main

import (
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// readingOptions warns once, however many files have gaps.
func readingOptions(alphabet encode.Alphabet, reporter *progress.Reporter) seqio.Options {
	return seqio.Options{Alphabet: alphabet, GapsDropped: func(file string, line int) {
		reporter.Warn("%s: line %d: alignment gaps ('-' and '.') are dropped, here and anywhere else", file, line)
	}}
}

// renameWarning warns once, however many names SAM or VCF forbids.
func renameWarning(reporter *progress.Reporter) func(from, to string) {
	return func(from, to string) {
		reporter.Warn("names that the format forbids, or that different targets share, are changed: %.60q is written as %.60q", from, to)
	}
}
