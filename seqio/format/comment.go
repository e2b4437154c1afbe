package format

import (
	"bytes"
	"strings"
)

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
// rest of the comment, and a copied CG, MD or SA would describe another alignment.
func (t *tagger) appendNewTags(dst []byte, first int, tags ...string) (_ []byte, ok bool) {
	for _, tag := range tags {
		if t.binary, ok = appendBinaryTag(t.binary[:0], tag); !ok {
			return nil, false
		}
		if name := tag[:2]; name == "CO" || name == "CG" || name == "MD" || name == "SA" || bytes.Contains(dst[first:], []byte("\t"+name+":")) {
			return nil, false
		}
		dst = append(append(dst, '\t'), tag...)
	}
	return dst, true
}
