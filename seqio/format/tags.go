package format

import (
	"bytes"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// tagger writes the tags that SAM, BAM and PAF share.
type tagger struct {
	options         *Options
	parts           parts
	strict, written cigar.Cigar
	binary          []byte
}

// appendTags appends the tags of the alignment itself, each after a tab. bases may
// say that both records are known to be all A, C, G and T.
func (t *tagger) appendTags(dst []byte, a *Alignment, stats cigar.Stats, bases bool) []byte {
	if !a.Aligned {
		return append(append(dst, "\top:A:"...), a.proved())
	}
	strict, edits := a.Cigar, stats.Edits()
	if !bases {
		strict, edits = t.asSamtoolsSees(a, edits)
	}
	// Bytes cannot be told from the digits and signs of MD and cs.
	spelled := (t.options.MD || t.options.CS) && a.Alphabet != encode.Bytes && a.placed()
	if spelled {
		t.parts.load(a)
	}
	dst = appendInt(append(dst, "\tNM:i:"...), edits)
	dst = appendScore(dst, a.Score)
	dst = appendFraction(append(dst, "\tde:f:"...), 1-stats.GapCompressedIdentity())
	dst = append(append(dst, "\top:A:"...), a.proved())
	if spelled && t.options.MD {
		dst = strict.AppendMD(append(dst, "\tMD:Z:"...), t.parts.target)
	}
	if spelled && t.options.CS {
		dst = a.Cigar.AppendCS(append(dst, "\tcs:Z:"...), t.parts.target, t.parts.query)
	}
	return dst
}

// appendScore writes a score that SAM's 32-bit integers cannot hold as text.
func appendScore(dst []byte, score int) []byte {
	if int(int32(score)) != score {
		return appendInt(append(dst, "\tAS:Z:"...), score)
	}
	return appendInt(append(dst, "\tAS:i:"...), score)
}

// asSamtoolsSees returns an alignment's CIGAR and edits as samtools calmd counts
// them, whatever the aligner's rule was: a letter matches only itself, and N not
// even that.
func (t *tagger) asSamtoolsSees(a *Alignment, edits int) (cigar.Cigar, int) {
	if a.Alphabet != encode.DNA || ascii.Bases(a.targetPart()) && ascii.Bases(a.queryPart()) {
		return a.Cigar, edits
	}
	t.parts.load(a)
	t.strict = t.strict[:0]
	target, query := t.parts.target, t.parts.query
	for _, op := range a.Cigar {
		switch n := op.Len(); op.Kind() {
		case cigar.Insertion:
			t.strict, query = t.strict.Append(cigar.Insertion, n), query[n:]
		case cigar.Deletion:
			t.strict, target = t.strict.Append(cigar.Deletion, n), target[n:]
		default:
			t.strict = appendCompared(t.strict, target[:n], query[:n])
			target, query = target[n:], query[n:]
		}
	}
	return t.strict, t.strict.Stats().Edits()
}

func appendCompared(c cigar.Cigar, target, query []byte) cigar.Cigar {
	if ascii.Bases(target) && bytes.Equal(target, query) {
		return c.Append(cigar.Equal, len(target))
	}
	equal := 0
	for i, letter := range target {
		if code := baseCodes[letter]; code == baseCodes[query[i]] && code != unknownBase {
			equal++
		} else {
			c, equal = c.Append(cigar.Equal, equal).Append(cigar.Mismatch, 1), 0
		}
	}
	return c.Append(cigar.Equal, equal)
}

// writtenCigar returns the CIGAR with M, unless the options ask for = and X.
func (t *tagger) writtenCigar(a *Alignment) cigar.Cigar {
	if t.options.EqX {
		return a.Cigar
	}
	t.written = a.Cigar.AppendCollapsed(buffer.Grow(t.written[:0], len(a.Cigar)))
	return t.written
}
