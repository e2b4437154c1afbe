package samtag

import (
	"slices"
	"strings"

	"github.com/bandalign/bandalign/encode"
)

// ofAlignment has the names of the SAM specification, minimap2 and BWA.
var ofAlignment = strings.Fields("AM AS BQ CC CG CP H0 H1 H2 HI IH MC MD MQ NH NM PG PQ SA SM TS UQ XA XS " +
	"cg cm cs de ds dv ms nn op rl s1 s2 tp zd")

// IsOfAlignment reports whether a valid tag describes an alignment of its read or of the mate, and not the read.
func IsOfAlignment(tag string) bool {
	// PacBio's tools keep a read's segments in an array named ds.
	return slices.Contains(ofAlignment, tag[:2]) && !strings.HasPrefix(tag, "ds:B")
}

// AppendOriented appends a tag for a record whose letters may be turned to the other strand. Only a few tags run
// along SEQ and turn with it. The others, MM and ML among them, always follow the read as it was sequenced.
func AppendOriented(dst []byte, tag string, turned bool) []byte {
	const value = len("OQ:Z:")
	start := len(dst)
	switch {
	case turned && strings.HasPrefix(tag, "E2:Z:"):
		return encode.AppendReverseComplement(append(dst, tag[:value]...), []byte(tag[value:]))
	case turned && (strings.HasPrefix(tag, "OQ:Z:") || strings.HasPrefix(tag, "U2:Z:")):
		dst = append(dst, tag...)
		slices.Reverse(dst[start+value:])
		return dst
	}
	return append(dst, tag...)
}
