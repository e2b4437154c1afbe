package block

import (
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// repeatPreset is the scoring of a tandem repeat. It gains and loses whole units, so a long gap
// must cost less than the mismatches of pairing units out of step.
const repeatPreset = "asm5"

// maxRepeatCells bounds the exact alignment of one tandem repeat.
const maxRepeatCells = 1 << 28

// tandemTip returns the end of a path that lies in a tandem repeat of either genome.
func (j *junction) tandemTip(p *Path, d seq.Direction) Path {
	from, query := p.Edge(d), &j.query[p.Strand]
	return p.tip(d, from.Moved(-d,
		j.target.MarkedRun(j.target.Tandem, from.Target, -d, p.OnTarget().Len()),
		query.MarkedRun(query.Tandem, from.Query, -d, p.OnQuery().Len())))
}

// realignRepeat aligns a tandem repeat around the junction exactly, if it has more differences
// than the rest of the pair and other units explain nearly all: one cut cannot undo several changes in
// the number of units. It returns nil if that gains nothing.
func (j *junction) realignRepeat() []Path {
	leftTip, rightTip := j.tandemTip(&j.left, seq.Onward), j.tandemTip(&j.right, seq.Backward)
	differences := countDifferences(leftTip.Ops) + countDifferences(rightTip.Ops)
	if differences <= plausibleDifferences(j.rate, leftTip.OnTarget().Len()+rightTip.OnTarget().Len()) ||
		8*(j.newAlleles(&leftTip)+j.newAlleles(&rightTip)) > differences {
		return nil
	}
	// Of the long matches that lead into the repeat, the ends are enough.
	const margin = 2 * MaxIndel
	var spared [len(seq.Directions)]int
	from, to := leftTip.Start, rightTip.End
	if len(leftTip.Ops) > 0 && leftTip.Ops[0].Kind() == cigar.Equal {
		spared[0] = max(leftTip.Ops[0].Len()-margin, 0)
	}
	if len(rightTip.Ops) > 0 && rightTip.outermost(seq.Onward).Kind() == cigar.Equal {
		spared[1] = max(rightTip.outermost(seq.Onward).Len()-margin, 0)
	}
	from, to = from.Moved(seq.Onward, spared[0], spared[0]), to.Moved(seq.Backward, spared[1], spared[1])
	if dt, dq := seq.Between(from, to); dt > maxRepeatCells/max(dq, 1) {
		return nil
	}
	ops := j.worker.appendBetween(cigar.Cigar(nil).Append(cigar.Equal, spared[0]), realigning, &j.contigs, from, to).Append(cigar.Equal, spared[1])
	if countDifferences(ops) >= differences {
		return nil
	}
	j.replaceTips(leftTip, rightTip)
	j.release(j.left.Strand, j.left.Start, j.left.End)
	j.release(j.right.Strand, j.right.Start, j.right.End)
	j.left.grow(seq.Onward, join(ops, j.right.Ops))
	paths := j.left.splitAtLongGaps()
	for _, p := range paths {
		j.claim(p.Strand, p.Start, p.End)
	}
	return paths
}

// newAlleles counts the differences of a path that no other place of the target explains.
func (j *junction) newAlleles(p *Path) (n int) {
	for at, op := range p.Steps() {
		if DifferencesIn(op) > 0 && j.target.IsNewAllele(&j.contigs.Query, seq.Span{Start: at.Query, End: at.Past(op, seq.Onward).Query}, &j.worker.Alleles) {
			n += DifferencesIn(op)
		}
	}
	return n
}
