package block

import (
	"cmp"
	"context"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// task is a kind of stretch to align.
type task int

const (
	bridging   task = iota // between two anchors
	extending              // from the end of a path
	realigning             // across a tandem repeat
	inverting              // on the other strand, wherever it fits
	tasks
)

// Worker is the working memory of one goroutine.
type Worker struct {
	aligners [tasks]*aligner.Aligner

	ctx context.Context
	// err is the first failure of an aligner, which the comparison ends with.
	err error
	// ambiguous is true when either genome has letters other than bases.
	ambiguous bool
	// distant is true when the pair differs so much that a related window may lack a run of matches.
	distant bool

	seq.Buffers
	ops     cigar.Cigar
	Alleles anchor.AlleleMemory
	words   wordSet
}

func (w *Worker) init() error {
	repeatScoring, err := aligner.Preset(repeatPreset)
	if err != nil {
		return err
	}
	for t, options := range [tasks]aligner.Options{
		bridging:   {Scoring: scoring, Effort: aligner.Fast},
		extending:  {Scoring: scoring, Effort: aligner.Fast, Mode: aligner.Prefix},
		realigning: {Scoring: repeatScoring, Effort: aligner.Exact},
		inverting:  {Scoring: scoring, Effort: aligner.Exact, Mode: aligner.Local},
	} {
		options.Alphabet, options.Ambiguity, options.BorrowCigar = encode.DNA, encode.Unknown, true
		if w.aligners[t], err = aligner.New(options); err != nil {
			return err
		}
	}
	return nil
}

// align returns a result whose CIGAR is valid until the next call. After a failure it
// is all gaps, so that the stage can finish.
func (w *Worker) align(t task, target, query []byte) aligner.Result {
	result, err := w.aligners[t].Align(w.ctx, target, query)
	if err != nil {
		w.err = cmp.Or(w.err, err)
		gaps := w.ops[:0].Append(cigar.Deletion, len(target)).Append(cigar.Insertion, len(query))
		return aligner.Result{TargetEnd: len(target), QueryEnd: len(query), Cigar: gaps}
	}
	if w.ambiguous {
		result.Cigar = w.markUnknown(result.Cigar, target[result.TargetStart:], query[result.QueryStart:])
	}
	return result
}

// markUnknown tells the columns with an ambiguous letter from the other mismatches.
func (w *Worker) markUnknown(ops cigar.Cigar, target, query []byte) cigar.Cigar {
	w.ops = w.ops[:0]
	var at seq.Point
	for _, op := range ops {
		if op.Kind() != cigar.Mismatch {
			w.ops = w.ops.Append(op.Kind(), op.Len())
		} else {
			for i := range op.Len() {
				w.ops = w.ops.Append(seq.ColumnKind(target[at.Target+i], query[at.Query+i]), 1)
			}
		}
		at = at.Past(op, seq.Onward)
	}
	return w.ops
}

// appendBetween appends an alignment of the letters from one point to another.
func (w *Worker) appendBetween(ops cigar.Cigar, t task, contigs *seq.ContigPair, from, to seq.Point) cigar.Cigar {
	switch dt, dq := seq.Between(from, to); {
	case dt == 0 || dq == 0:
		return ops.Append(cigar.Deletion, dt).Append(cigar.Insertion, dq)
	case dt == 1 && dq == 1:
		return ops.Append(contigs.ColumnAhead(from, seq.Onward), 1)
	}
	target := contigs.Target.Letters(seq.Span{Start: from.Target, End: to.Target}, &w.TargetLetters)
	query := contigs.Query.Letters(seq.Span{Start: from.Query, End: to.Query}, &w.QueryLetters)
	return join(ops, w.align(t, target, query).Cigar)
}

// wordSet is a bit for each word of eight bases.
type wordSet [1 << 16 / 64]uint64

// lastShared returns where in b the last word ends that a may have too, or 0. Words have a
// length over eight.
func (s *wordSet) lastShared(a, b []byte, length int) (end int) {
	clear(s[:])
	var word uint16
	for _, letter := range a {
		word = word<<2 | uint16(seq.CodeOf(letter))
		s[word/64] |= 1 << (word % 64)
	}
	inRow := 0
	for i, letter := range b {
		word = word<<2 | uint16(seq.CodeOf(letter))
		if inRow = (inRow + 1) * int(s[word/64]>>(word%64)&1); inRow > length-8 {
			end = i + 1
		}
	}
	return end
}

// appendAnchored appends at most so many anchors, each with the stretch up to the next.
func (w *Worker) appendAnchored(ops cigar.Cigar, contigs *seq.ContigPair, anchors []chain.Anchor, most int) cigar.Cigar {
	for i, a := range anchors[:min(len(anchors), most)] {
		if ops = ops.Append(cigar.Equal, a.Length); i+1 < len(anchors) {
			ops = w.appendBetween(ops, bridging, contigs, a.End(), anchors[i+1].Point)
		}
	}
	return ops
}
