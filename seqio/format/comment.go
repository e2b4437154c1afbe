package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// appendReadTags adds those of a read from SAM or BAM to the tags at dst[first:], unless their names are taken.
func appendReadTags(dst []byte, first int, tags string, reverse bool) []byte {
	if tags == "" {
		return dst
	}
	written := len(dst)
	for tag := range strings.SplitSeq(tags, "\t") {
		if len(tag) > 2 && !hasTag(dst[first:written], tag[:2]) {
			dst = samtag.AppendOriented(append(dst, '\t'), tag, reverse)
		}
	}
	return dst
}

func hasTag(tags []byte, name string) bool { return bytes.Contains(tags, []byte("\t"+name+":")) }

// appendComment adds a description to the tags at dst[first:]. Its tab-separated
// fields that are valid tags are copied, as are space-separated words that all are.
// The rest goes in one CO:Z tag, with the tags that are repeated, stale or reserved.
func (t *tagger) appendComment(dst []byte, first int, description string, reserved ...string) []byte {
	if !t.options.CopyComment || description == "" {
		return dst
	}
	isNew := func(tag string) bool {
		return tag[:2] != "CO" && !samtag.IsOfAlignment(tag) && !slices.Contains(reserved, tag[:2]) && !hasTag(dst[first:], tag[:2])
	}
	var rest []string
	for field := range strings.SplitSeq(description, "\t") {
		parts := strings.Fields(field)
		if slices.ContainsFunc(parts, func(word string) bool { return !t.isTag(word) }) {
			parts = []string{field}
		}
		for _, part := range parts {
			if t.isTag(part) && isNew(part) {
				dst = append(append(dst, '\t'), part...)
			} else {
				rest = append(rest, strings.TrimPrefix(part, "CO:Z:"))
			}
		}
	}
	if len(rest) > 0 {
		dst = append(append(dst, "\tCO:Z:"...), textCharacters.clean(strings.Join(rest, " "))...)
	}
	return dst
}

func (t *tagger) isTag(text string) (ok bool) {
	t.binary, ok = samtag.AppendBinary(t.binary[:0], text)
	return ok && textCharacters.clean(text) == text
}
