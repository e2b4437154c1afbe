package format

import (
	"bytes"
	"slices"
	"strings"
)

// staleTags describe an earlier alignment of the read, or its mate's, or point into
// that file's header. They are those of the SAM specification, minimap2 and BWA.
var staleTags = strings.Fields("AM AS BQ CC CG CP H0 H1 H2 HI IH MC MD MQ NH NM PG PQ SA SM TS UQ XA XS " +
	"cg cm cs de ds dv ms nn op rl s1 s2 tp zd")

// appendComment adds a description to the tags at dst[first:]. Its tab-separated
// fields that are valid tags are copied, as are space-separated words that all are.
// The rest goes in one CO:Z tag, with the tags that are repeated, stale or reserved.
func (t *tagger) appendComment(dst []byte, first int, description string, reserved ...string) []byte {
	if !t.options.CopyComment || description == "" {
		return dst
	}
	isNew := func(name string) bool {
		return name != "CO" && !slices.Contains(staleTags, name) && !slices.Contains(reserved, name) &&
			!bytes.Contains(dst[first:], []byte("\t"+name+":"))
	}
	var rest []string
	for field := range strings.SplitSeq(description, "\t") {
		parts := strings.Fields(field)
		if slices.ContainsFunc(parts, func(word string) bool { return !t.isTag(word) }) {
			parts = []string{field}
		}
		for _, part := range parts {
			if t.isTag(part) && isNew(part[:2]) {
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
	t.binary, ok = appendBinaryTag(t.binary[:0], text)
	return ok
}
