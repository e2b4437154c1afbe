package service

import (
	"errors"
	"fmt"
	"strings"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// serveText takes a target, a query and the fields of their Result as words, and answers as --format text does.
func serveText(items [][]byte, out *reply) error {
	a := format.Alignment{Target: &seqio.Record{Name: "target", Letters: items[0]}, Query: &seqio.Record{Name: "query", Letters: items[1]}}
	var strand, ops string
	fields := []any{&a.Optimal, &a.Aligned, &a.Score, &a.Edits, &strand, &a.TargetStart, &a.TargetEnd, &a.QueryStart, &a.QueryEnd, &ops}
	// An unaligned result has only the first two, and an empty CIGAR is no word.
	if n, err := fmt.Sscan(string(items[2]), fields...); n < 2 || a.Aligned && n < len(fields)-1 {
		return fmt.Errorf("the result is not one of bandalign's: %w", err)
	}
	var err error
	if ops != "" {
		if a.Cigar, err = cigar.Parse(ops); err != nil {
			return err
		}
	}
	a.Reverse, a.Alphabet = strand == "-", max(encode.Detect(items[0]), encode.Detect(items[1]))
	if target, query := a.Cigar.Lengths(); min(a.TargetStart, a.QueryStart) < 0 || a.TargetEnd > len(items[0]) || a.QueryEnd > len(items[1]) ||
		target != a.TargetEnd-a.TargetStart || query != a.QueryEnd-a.QueryStart {
		return errors.New("the result does not fit these sequences: give its target, and then its query")
	}
	text, err := format.NewText(nil).Append(nil, &a)
	out.text(strings.TrimRight(string(text), "\n"))
	return err
}
