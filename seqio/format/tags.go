package format

import (
	"bytes"
	"strings"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// tagger writes the tags that SAM, BAM and PAF share.
type tagger struct {
	options         *Options
	parts           parts
	strict, written cigar.Cigar
	binary          []byte
}

// appendTags appends the tags of the alignment itself, each after a tab.
func (t *tagger) appendTags(dst []byte, a *Alignment, stats cigar.Stats) []byte {
	if !a.Aligned {
		return append(append(dst, "\top:A:"...), a.proved())
	}
	strict, edits := a.Cigar, stats.Edits()
	ambiguous := a.Alphabet == encode.DNA && (!allPlain(a.targetPart()) || !allPlain(a.queryPart()))
	// Bytes cannot be told from the digits and signs of MD and cs.
	spelled := (t.options.MD || t.options.CS) && a.Alphabet != encode.Bytes && a.placed()
	if ambiguous || spelled {
		t.parts.load(a)
	}
	if ambiguous {
		strict = t.compareAsSamtools(a.Cigar)
		edits = strict.Stats().Edits()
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

// compareAsSamtools returns c with = and X as samtools calmd sees them, whatever
// the aligner's rule was: a letter matches only itself, and N not even that.
func (t *tagger) compareAsSamtools(c cigar.Cigar) cigar.Cigar {
	t.strict = t.strict[:0]
	target, query := t.parts.target, t.parts.query
	for _, op := range c {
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
	return t.strict
}

func appendCompared(c cigar.Cigar, target, query []byte) cigar.Cigar {
	if allPlain(target) && bytes.Equal(target, query) {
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
	t.written = a.Cigar.AppendCollapsed(t.written[:0])
	return t.written
}

// appendComment adds a description to the tags at dst[first:]. Each of its
// tab-separated fields that is a valid tag of a new name is copied, as are
// space-separated words that all are; the rest goes in one CO:Z tag.
func (t *tagger) appendComment(dst []byte, first int, description string) []byte {
	if !t.options.CopyComment || description == "" {
		return dst
	}
	var rest []string
	for field := range strings.SplitSeq(description, "\t") {
		words := strings.Fields(field)
		extended, ok := t.appendNewTags(dst, first, words...)
		if !ok {
			extended, ok = t.appendNewTags(dst, first, field)
		}
		if ok {
			dst = extended
		} else {
			rest = append(rest, strings.TrimPrefix(field, "CO:Z:"))
		}
	}
	if len(rest) > 0 {
		dst = append(append(dst, "\tCO:Z:"...), textCharacters.clean(strings.Join(rest, " "))...)
	}
	return dst
}

// appendNewTags appends all of the tags, or reports false. CO is kept for the
// rest of the comment, and a copied CG or MD would describe another alignment.
func (t *tagger) appendNewTags(dst []byte, first int, tags ...string) (_ []byte, ok bool) {
	for _, tag := range tags {
		if t.binary, ok = appendBinaryTag(t.binary[:0], tag); !ok {
			return nil, false
		}
		if name := tag[:2]; name == "CO" || name == "CG" || name == "MD" || bytes.Contains(dst[first:], []byte("\t"+name+":")) {
			return nil, false
		}
		dst = append(append(dst, '\t'), tag...)
	}
	return dst, true
}
