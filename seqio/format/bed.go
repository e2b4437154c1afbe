package format

type bedEncoder struct{}

const highestScore = 1000

// NewBED returns an Encoder of BED with six columns: the target, the start and the end in
// it, the query, the edits up to BED's highest score, and the strand. An alignment that has
// no place is left out.
func NewBED(*Options) Encoder { return bedEncoder{} }

func (bedEncoder) AppendHeader(dst []byte) []byte { return dst }

func (bedEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	if !a.placed() {
		return dst, nil
	}
	dst = appendColumns(append(dst, a.Target.Name...), a.TargetStart, a.TargetEnd)
	dst = appendColumns(append(append(dst, '\t'), a.Query.Name...), min(a.Edits, highestScore))
	return append(dst, '\t', a.strand(), '\n'), nil
}
