package format

import (
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

type samEncoder struct{ samRecord }

// NewSAM returns an Encoder of SAM. An alignment that was not found, or that has
// an empty side, is an unmapped record.
func NewSAM(options *Options) Encoder {
	return &samEncoder{samRecord{tagger: tagger{options: options}}}
}

func (e *samEncoder) AppendHeader(dst []byte) []byte { return appendSAMHeader(dst, e.options) }

func (e *samEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	if a.absentFromSAM() {
		return dst, nil
	}
	if err := e.load(a); err != nil {
		return dst, err
	}
	// One allocation for a long record, where append would make several.
	dst = buffer.Grow(dst, len(e.letters)+len(e.quality)+4*len(e.cigar)+256)
	dst = append(appendColumns(append(dst, e.name...), e.flags), '\t')
	if e.reference < 0 {
		dst = append(dst, '*')
	} else {
		dst = append(dst, e.options.References.at(e.reference).name...)
	}
	dst = append(appendColumns(dst, e.position+1, a.mappingQuality()), '\t')
	dst = orStar(e.appendCigar(dst))
	if e.mateReference < 0 {
		dst = append(dst, "\t*\t0\t0\t"...)
	} else {
		name := "="
		if e.mateReference != e.reference {
			name = e.options.References.at(e.mateReference).name
		}
		dst = append(appendColumns(append(append(dst, '\t'), name...), e.matePosition+1, e.templateLength), '\t')
	}
	dst = append(orStar(e.appendBases(dst)), '\t')
	dst = orStar(e.appendQuality(dst))
	return append(e.appendAllTags(dst, a), '\n'), nil
}

func (e *samEncoder) appendCigar(dst []byte) []byte {
	dst = appendClip(dst, e.clipBefore, e.hardClips)
	return appendClip(appendCigar(dst, e.cigar), e.clipAfter, e.hardClips)
}

func appendClip(dst []byte, letters int, hard bool) []byte {
	kind := byte('S')
	if hard {
		kind = 'H'
	}
	for ; letters > 0; letters -= cigar.MaxOpLen {
		dst = append(appendInt(dst, min(letters, cigar.MaxOpLen)), kind)
	}
	return dst
}

func appendCigar(dst []byte, c cigar.Cigar) []byte {
	dst, _ = c.AppendText(dst) // It never fails.
	return dst
}

// orStar fills the last column of dst with '*' if it is empty.
func orStar(dst []byte) []byte {
	if dst[len(dst)-1] == '\t' {
		return append(dst, '*')
	}
	return dst
}
