// Package format writes alignments as SAM, BAM, PAF, TSV, aligned FASTA and
// readable text, all from one record type.
package format

import (
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// Alignment is the outcome for one pair of records.
type Alignment struct {
	Target, Query *seqio.Record

	// Aligned is false when no alignment was found; the score, the edits, the
	// coordinates and the CIGAR then mean nothing.
	Aligned bool
	// Optimal is true when the outcome is proved.
	Optimal bool
	// Reverse is true when the query's reverse complement was aligned.
	Reverse bool
	// Alphabet is the one that the pair was read in; never encode.Auto.
	Alphabet encode.Alphabet

	Score, Edits int
	// The aligned parts, 0-based and half-open. Those of the query count along
	// the query as given, also when Reverse is true.
	TargetStart, TargetEnd int
	QueryStart, QueryEnd   int
	// Cigar aligns those parts with =, X, I and D, along the forward target.
	Cigar cigar.Cigar

	// Secondary marks a lesser alternative to the query's primary alignment, and
	// Supplementary a further part of a query that aligns in pieces.
	Secondary, Supplementary bool
	// Tied is true when the query aligns as well with another target.
	Tied bool

	// Mate, unless nil, is the alignment of the other read of a pair with the
	// same target, and SecondMate says that this read is the second.
	Mate       *Alignment
	SecondMate bool
}

// Encoder writes one format. It keeps scratch memory, so each goroutine needs
// its own; a file is one header followed by the records of any of them.
type Encoder interface {
	// AppendHeader appends what comes before the first record.
	AppendHeader(dst []byte) []byte
	// Append appends one alignment.
	Append(dst []byte, alignment *Alignment) ([]byte, error)
}

// Options configure the Encoders, which may share them.
type Options struct {
	// References holds every target. SAM and BAM need it.
	References *References
	// Version and CommandLine, unless empty, go in SAM's @PG line.
	Version, CommandLine string
	// ReadGroup, unless zero, goes in SAM's header and on each record.
	ReadGroup ReadGroup

	// EqX writes = and X in CIGARs in place of M.
	EqX bool
	// MD and CS add those tags.
	MD, CS bool
	// CopyComment adds the query's description: as tags where it consists of
	// valid ones, and otherwise as CO:Z.
	CopyComment bool

	// QueryRenamed, unless nil, is told of each query name that SAM forbids, on
	// the goroutine that encodes it.
	QueryRenamed func(from, to string)
}

// placed reports whether the alignment has a place on its target.
func (a *Alignment) placed() bool {
	return a.Aligned && len(a.Cigar) > 0 && len(a.Query.Letters) > 0 && len(a.Target.Letters) > 0
}

// mappingQuality is nominal, for tools that filter on it.
func (a *Alignment) mappingQuality() int {
	if a.Secondary || a.Tied || !a.placed() {
		return 0
	}
	return 60
}

func (a *Alignment) strand() byte {
	if a.Reverse {
		return '-'
	}
	return '+'
}

func (a *Alignment) proved() byte {
	if a.Optimal {
		return 'Y'
	}
	return 'N'
}

func (a *Alignment) targetPart() []byte { return a.Target.Letters[a.TargetStart:a.TargetEnd] }
func (a *Alignment) queryPart() []byte  { return a.Query.Letters[a.QueryStart:a.QueryEnd] }
