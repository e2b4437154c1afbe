package progress

import (
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// GapsDropped is the format of a warning, for a file and a line.
const GapsDropped = "%s: line %d: alignment gaps ('-' and '.') are dropped, here and anywhere else"

// ReadingOptions warns once, however many files have gaps.
func ReadingOptions(alphabet encode.Alphabet, reporter *Reporter) seqio.Options {
	return seqio.Options{Alphabet: alphabet, GapsDropped: func(file string, line int) {
		reporter.Warn(GapsDropped, file, line)
	}}
}

// RenameWarning warns once, however many names SAM or VCF forbids.
func RenameWarning(reporter *Reporter) func(from, to string) {
	return func(from, to string) {
		reporter.Warn("names that the format forbids, or that different targets share, are changed: %.60q is written as %.60q", from, to)
	}
}
