// Package format writes alignments as SAM, BAM, PAF, VCF, TSV, aligned FASTA and
// readable text, all from one record type.
//
// Each format has an Encoder, in the file of its name. SAM and BAM share their
// fields (samrecord.go) and, with PAF, their tags (tags.go, comment.go). The
// targets that a header lists are in references.go, and VCF's left-normalisation
// is in variants.go.
package format

import (
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/seqio"
)

// Alignment is the outcome for one pair of records.
type Alignment struct {
	Target, Query *seqio.Record

	// Result is that of Align for their letters. Only NewDistanceTSV does without
	// coordinates and CIGAR, and so takes that of Distance too.
	aligner.Result

	// Secondary marks a lesser alternative to the query's primary alignment, and
	// Supplementary a further part of a query that aligns in pieces.
	Secondary, Supplementary bool
	// OtherParts lists further parts of such a query, the primary one first, for
	// the SA tag of SAM and BAM.
	OtherParts []*Alignment
	// Tied is true when the query aligns as well with another target.
	Tied bool

	// Mate, unless nil, is the alignment of the other read of a pair, and SecondMate
	// says that this read is the second.
	Mate       *Alignment
	SecondMate bool
	// Mapping, unless nil, has a mapper's verdict, and gives a mate the tags MC and MQ.
	Mapping *Mapping
}

// Mapping replaces the nominal MAPQ of an alignment, and the rule that mates are a proper pair whenever they face each other.
type Mapping struct {
	Quality int
	Proper  bool
}

// LinkParts makes all parts of a query but the first supplementary, and sets their OtherParts. The first lists all the
// others. They list it and their neighbours along the query, for listing all would make a file quadratic in the parts.
func LinkParts(parts []*Alignment) {
	const neighbours = 10 // on either side
	others := slices.SortedFunc(slices.Values(parts[1:]), func(a, b *Alignment) int { return a.QueryStart - b.QueryStart })
	parts[0].OtherParts = others
	for i, a := range others {
		a.Supplementary = true
		a.OtherParts = slices.Concat(parts[:1], others[max(i-neighbours, 0):i], others[i+1:min(i+1+neighbours, len(others))])
	}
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
	// References holds every target. SAM, BAM and VCF need it.
	References *References
	// Version and CommandLine, unless empty, go in the header of SAM, BAM and VCF.
	Version, CommandLine string
	// Sorted has SAM's header say that records come in order of target and position, and not
	// grouped by query.
	Sorted bool
	// ReadGroup, unless zero, goes in SAM's header and on each record.
	ReadGroup ReadGroup
	// ReadHeader is that of the queries' files, if they are SAM or BAM. Its read groups, programs and comments go in
	// SAM's header, but ReadGroup replaces the groups.
	ReadHeader string
	// Sample, unless empty, gives VCF a column for one haploid sample, which has
	// every variant.
	Sample string

	// SpellStructural has the VCF of structural variants give REF and ALT in letters.
	SpellStructural bool

	// EqX writes = and X in CIGARs in place of M.
	EqX bool
	// MD and CS add those tags.
	MD, CS bool
	// CopyComment adds the query's description: as tags where it consists of
	// valid ones, and otherwise as CO:Z. It also adds the query's Tags to PAF; SAM and BAM always have them.
	CopyComment bool

	// QueryRenamed, unless nil, is told of each query name that SAM forbids, on
	// the goroutine that encodes it.
	QueryRenamed func(from, to string)
}

// placed reports whether the alignment has a place on its target.
func (a *Alignment) placed() bool {
	return a.Aligned && len(a.Cigar) > 0 && len(a.Query.Letters) > 0 && len(a.Target.Letters) > 0
}

// absentFromSAM reports whether SAM and BAM have no record for the alignment: an
// unmapped record cannot be secondary.
func (a *Alignment) absentFromSAM() bool { return a.Secondary && !a.placed() }

// mappingQuality is nominal, for tools that filter on it, unless a mapper gave one.
func (a *Alignment) mappingQuality() int {
	if a.Mapping != nil && a.placed() {
		return a.Mapping.Quality
	}
	if a.Secondary || a.Tied || a.Equalled || a.ByChance || !a.placed() {
		return 0
	}
	if a.Presumed {
		return 30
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
