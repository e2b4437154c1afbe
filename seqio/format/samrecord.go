package format

import (
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

const (
	flagPaired = 1 << iota
	flagProperPair
	flagUnmapped
	flagMateUnmapped
	flagReverse
	flagMateReverse
	flagFirstMate
	flagSecondMate
	flagSecondary
	_
	_
	flagSupplementary
)

// samRecord holds the fields that SAM and BAM spell differently.
type samRecord struct {
	tagger
	name  string
	flags int
	// References are indexes and positions count from 0; both are -1 when absent.
	reference, position         int
	mateReference, matePosition int
	templateLength              int
	// previous is the last reference that was found.
	previous int
	// cigar is without the clips before and after it.
	cigar, ofMate         cigar.Cigar
	clipBefore, clipAfter int
	hardClips             bool
	// letters and quality are as read, and empty when SEQ and QUAL are absent.
	letters, quality []byte
	// upperBases is true only if letters are all A, C, G and T, in upper case.
	upperBases bool
	// otherParts is the value of the SA tag, or empty.
	otherParts []byte
}

func (r *samRecord) load(a *Alignment) (err error) {
	r.loadName(a)
	r.flags, r.reference, r.position = flagUnmapped, -1, -1
	r.mateReference, r.matePosition, r.templateLength = -1, -1, 0
	r.cigar, r.clipBefore, r.clipAfter, r.hardClips = nil, 0, 0, false
	r.letters, r.quality = a.Query.Letters, a.Query.Quality
	if a.placed() {
		if r.reference, err = r.options.References.indexAfter(r.previous, a.Target); err != nil {
			return err
		}
		r.previous = r.reference
		r.loadPlacement(a)
	}
	if a.Secondary {
		r.flags |= flagSecondary
	}
	if a.Mate != nil {
		if err = r.loadMate(a); err != nil {
			return err
		}
	}
	if a.Alphabet != encode.DNA {
		r.letters, r.quality = nil, nil
	}
	r.upperBases = ascii.UpperBases(r.letters)
	return r.loadOtherParts(a)
}

func (r *samRecord) loadName(a *Alignment) {
	name := a.Query.Name
	if a.Mate != nil {
		name = TemplateName(name)
	}
	if r.name = validQueryName(name); r.name != name && r.options.QueryRenamed != nil {
		r.options.QueryRenamed(name, r.name)
	}
}

// position stays on the target also for an insertion after its last letter.
func (a *Alignment) position() int { return min(a.TargetStart, len(a.Target.Letters)-1) }

// clips returns how many letters of the query lie before and after the
// alignment, along the forward target.
func (a *Alignment) clips() (before, after int) {
	if before, after = a.QueryStart, len(a.Query.Letters)-a.QueryEnd; a.Reverse {
		return after, before
	}
	return before, after
}

// loadOtherParts spells each CIGAR as minimap2 does there: a run of M and at most
// one gap, which together have the part's spans.
func (r *samRecord) loadOtherParts(a *Alignment) error {
	text := r.otherParts[:0]
	for _, part := range a.OtherParts {
		index, err := r.options.References.index(part.Target)
		if err != nil {
			return err
		}
		before, after := part.clips()
		target, query := part.TargetEnd-part.TargetStart, part.QueryEnd-part.QueryStart
		spans := cigar.Cigar{}.Append(cigar.SoftClip, before).Append(cigar.Match, min(target, query)).
			Append(cigar.Insertion, query-target).Append(cigar.Deletion, target-query).Append(cigar.SoftClip, after)
		_, edits := r.asSamtoolsSees(part, part.Edits)
		text = fmt.Appendf(text, "%s,%d,%c,%v,%d,%d;", r.options.References.at(index).name, part.position()+1,
			part.strand(), spans, part.mappingQuality(), edits)
	}
	r.otherParts = text
	return nil
}

func (r *samRecord) loadPlacement(a *Alignment) {
	r.flags, r.position, r.cigar = 0, a.position(), r.writtenCigar(a)
	r.clipBefore, r.clipAfter = a.clips()
	if a.Reverse {
		r.flags |= flagReverse
	}
	if a.Supplementary {
		r.flags |= flagSupplementary
	}
	// A read's own tags, such as MM and ML, count its letters from the first.
	if r.hardClips = a.Supplementary && a.Query.Tags == "" && (!r.options.CopyComment || a.Query.Description == ""); r.hardClips {
		if r.letters = a.queryPart(); len(r.quality) > 0 {
			r.quality = r.quality[a.QueryStart:a.QueryEnd]
		}
	}
}

func (r *samRecord) loadMate(a *Alignment) (err error) {
	mate := a.Mate
	if r.flags |= flagPaired | flagFirstMate; a.SecondMate {
		r.flags ^= flagFirstMate | flagSecondMate
	}
	// An unmapped read takes the place of its mate.
	r.mateReference, r.matePosition = r.reference, r.position
	if !mate.placed() {
		r.flags |= flagMateUnmapped
		return nil
	}
	if r.matePosition = mate.position(); mate.Reverse {
		r.flags |= flagMateReverse
	}
	if !a.placed() || mate.Target != a.Target {
		r.mateReference, err = r.options.References.index(mate.Target)
	}
	if !a.placed() {
		r.reference, r.position = r.mateReference, r.matePosition
		return err
	} else if r.mateReference != r.reference {
		return err
	}
	// As in samtools fixmate, the template runs from one 5' end to the other, and
	// the pair is proper when the reads face each other.
	r.templateLength = mate.fivePrimeEnd() - a.fivePrimeEnd()
	if a.Reverse != mate.Reverse && r.templateLength != 0 && a.Reverse == (r.templateLength < 0) && (a.Mapping == nil || a.Mapping.Proper) {
		r.flags |= flagProperPair
	}
	return nil
}

func (a *Alignment) fivePrimeEnd() int {
	if a.Reverse {
		return a.TargetEnd
	}
	return a.TargetStart
}

// appendBases appends SEQ as text.
func (r *samRecord) appendBases(dst []byte) []byte {
	start := len(dst)
	if r.flags&flagReverse != 0 {
		dst = encode.AppendReverseComplement(dst, r.letters)
	} else {
		dst = append(dst, r.letters...)
	}
	if !r.upperBases {
		rewriteUnusual(dst[start:], &baseLetters)
	}
	return dst
}

// appendQuality appends QUAL as text.
func (r *samRecord) appendQuality(dst []byte) []byte {
	if dst = append(dst, r.quality...); r.flags&flagReverse != 0 {
		slices.Reverse(dst[len(dst)-len(r.quality):])
	}
	return dst
}

// appendAllTags appends the record's tags as text, each after a tab.
func (r *samRecord) appendAllTags(dst []byte, a *Alignment) []byte {
	first := len(dst)
	dst = r.appendTags(dst, a, a.Cigar.Stats(), r.upperBases && a.placed() && r.options.References.entries.at(r.reference).bases)
	if mate := a.Mate; a.Mapping != nil && mate != nil && mate.placed() {
		before, after := mate.clips()
		dst = appendCigar(appendClip(append(dst, "\tMC:Z:"...), before, false), r.mateCigar(mate))
		dst = appendInt(append(appendClip(dst, after, false), "\tMQ:i:"...), mate.mappingQuality())
	}
	if len(r.otherParts) > 0 {
		dst = append(append(dst, "\tSA:Z:"...), r.otherParts...)
	}
	if id := r.options.ReadGroup.id; id != "" {
		dst = append(append(dst, "\tRG:Z:"...), id...)
	}
	dst = appendReadTags(dst, first, a.Query.Tags, r.flags&flagReverse != 0)
	// A read group must be one that the header lists.
	return r.appendComment(dst, first, a.Query.Description, "RG")
}

// mateCigar is writtenCigar in memory of its own.
func (r *samRecord) mateCigar(mate *Alignment) cigar.Cigar {
	if r.options.EqX {
		return mate.Cigar
	}
	r.ofMate = mate.Cigar.AppendCollapsed(r.ofMate[:0])
	return r.ofMate
}
