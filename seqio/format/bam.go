package format

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// The kinds of operation that only files hold.
const (
	skip     cigar.Kind = 3
	hardClip cigar.Kind = 5
)

type bamEncoder struct {
	samRecord
	clipped cigar.Cigar
	text    []byte
}

// NewBAM returns an Encoder of BAM with the records of NewSAM. The caller
// compresses what it writes as BGZF.
func NewBAM(options *Options) Encoder {
	return &bamEncoder{samRecord: samRecord{tagger: tagger{options: options}}}
}

func appendInt32s(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(n))
	}
	return dst
}

func (e *bamEncoder) AppendHeader(dst []byte) []byte {
	text, references := appendSAMHeader(nil, e.options), e.options.References
	dst = append(appendInt32s(append(dst, "BAM\x01"...), len(text)), text...)
	dst = appendInt32s(dst, references.entries.count)
	for i := range references.entries.count {
		reference := references.at(i)
		dst = append(appendInt32s(dst, len(reference.name)+1), reference.name...)
		dst = appendInt32s(append(dst, 0), reference.length)
	}
	return dst
}

func (e *bamEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	if a.absentFromSAM() {
		return dst, nil
	}
	if err := e.load(a); err != nil {
		return dst, err
	}
	clip := cigar.SoftClip
	if e.hardClips {
		clip = hardClip
	}
	e.clipped = append(e.clipped[:0].Append(clip, e.clipBefore), e.cigar...).Append(clip, e.clipAfter)
	span, _ := e.cigar.Lengths()
	// The count of operations has 16 bits. Past that, the record holds a stand-in
	// of the same spans, and the CG tag the CIGAR.
	inRecord, overflows := e.clipped, len(e.clipped) > math.MaxUint16
	if overflows {
		if len(e.letters) > cigar.MaxOpLen {
			return dst, errTooLongForBAM(a)
		}
		inRecord = cigar.Cigar{cigar.Op(len(e.letters))<<4 | cigar.Op(cigar.SoftClip)}.Append(skip, span)
	}

	start := len(dst)
	dst = appendInt32s(dst, 0, e.reference, e.position)
	dst = append(dst, byte(len(e.name)+1), byte(a.mappingQuality()))
	for _, field := range [...]int{indexBin(e.position, e.position+max(span, 1)), len(inRecord), e.flags} {
		dst = binary.LittleEndian.AppendUint16(dst, uint16(field))
	}
	dst = appendInt32s(dst, len(e.letters), e.mateReference, e.matePosition, e.templateLength)
	dst = appendOps(append(append(dst, e.name...), 0), inRecord)
	dst = e.appendPhred(e.appendPackedBases(dst))
	e.text = e.appendAllTags(e.text[:0], a)
	for tag := range strings.SplitSeq(string(e.text[1:]), "\t") {
		var valid bool
		if dst, valid = samtag.AppendBinary(dst, tag); !valid {
			return dst[:start], fmt.Errorf("the tag %.40q of %q is not valid", tag, a.Query.Name)
		}
	}
	if overflows {
		dst = appendOps(appendInt32s(append(dst, "CGBI"...), len(e.clipped)), e.clipped)
	}
	size := len(dst) - start - 4
	if size > math.MaxInt32 {
		return dst[:start], errTooLongForBAM(a)
	}
	binary.LittleEndian.PutUint32(dst[start:], uint32(size))
	return dst, nil
}

func errTooLongForBAM(a *Alignment) error {
	return fmt.Errorf("the alignment of %q is too long for a BAM record: write PAF instead", a.Query.Name)
}

func appendOps(dst []byte, c cigar.Cigar) []byte {
	for _, op := range c {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(op))
	}
	return dst
}

func (e *bamEncoder) appendPackedBases(dst []byte) []byte {
	e.text = e.appendBases(e.text[:0])
	bases := e.text
	for ; len(bases) >= 2; bases = bases[2:] {
		dst = append(dst, baseCodes[bases[0]]<<4|baseCodes[bases[1]])
	}
	if len(bases) == 1 {
		dst = append(dst, baseCodes[bases[0]]<<4)
	}
	return dst
}

func (e *bamEncoder) appendPhred(dst []byte) []byte {
	start := len(dst)
	dst = e.appendQuality(slices.Grow(dst, len(e.letters)))[:start+len(e.letters)]
	for i, quality := range dst[start:] {
		if dst[start+i] = quality - '!'; len(e.quality) == 0 {
			dst[start+i] = 0xff
		}
	}
	return dst
}

// indexBin returns the smallest bin of a BAI index that holds a half-open
// interval. Bins come in levels, each eight times finer than the last.
func indexBin(start, end int) int {
	for level := 5; level > 0; level-- {
		if shift := 29 - 3*level; start>>shift == (end-1)>>shift {
			return (1<<(3*level)-1)/7 + start>>shift
		}
	}
	return 0
}
