package genome

import (
	"github.com/bandalign/bandalign/cigar"
)

// repeatPreset is the scoring of a tandem repeat. It gains and loses whole units, so a long gap
// must cost less than the mismatches of pairing units out of step.
const repeatPreset = "asm5"

// maxRepeatCells bounds the exact alignment of one tandem repeat.
const maxRepeatCells = 1 << 28

// tandemTip returns the end of a path that lies in a tandem repeat of either genome.
func (j *junction) tandemTip(p *path, d direction) path {
	from, query := p.edge(d), &j.query[p.strand]
	return p.tip(d, from.moved(-d,
		j.target.markedRun(j.target.tandem, from.target, -d, p.onTarget().len()),
		query.markedRun(query.tandem, from.query, -d, p.onQuery().len())))
}

// realignRepeat aligns a tandem repeat around the junction exactly, if it has more differences
// than the rest of the pair and other units explain nearly all: one cut cannot undo several changes in
// the number of units. It returns nil if that gains nothing.
func (j *junction) realignRepeat() []path {
	leftTip, rightTip := j.tandemTip(&j.left, onward), j.tandemTip(&j.right, backward)
	differences := countDifferences(leftTip.ops) + countDifferences(rightTip.ops)
	if differences <= plausibleDifferences(j.rate, leftTip.onTarget().len()+rightTip.onTarget().len()) ||
		8*(j.newAlleles(&leftTip)+j.newAlleles(&rightTip)) > differences {
		return nil
	}
	// Of the long matches that lead into the repeat, the ends are enough.
	const margin = 2 * maxIndel
	var spared [len(directions)]int
	from, to := leftTip.start, rightTip.end
	if len(leftTip.ops) > 0 && leftTip.ops[0].Kind() == cigar.Equal {
		spared[0] = max(leftTip.ops[0].Len()-margin, 0)
	}
	if len(rightTip.ops) > 0 && rightTip.outermost(onward).Kind() == cigar.Equal {
		spared[1] = max(rightTip.outermost(onward).Len()-margin, 0)
	}
	from, to = from.moved(onward, spared[0], spared[0]), to.moved(backward, spared[1], spared[1])
	if dt, dq := between(from, to); dt > maxRepeatCells/max(dq, 1) {
		return nil
	}
	ops := j.worker.appendBetween(cigar.Cigar(nil).Append(cigar.Equal, spared[0]), realigning, &j.contigs, from, to).Append(cigar.Equal, spared[1])
	if countDifferences(ops) >= differences {
		return nil
	}
	j.replaceTips(leftTip, rightTip)
	j.release(j.left.strand, j.left.start, j.left.end)
	j.release(j.right.strand, j.right.start, j.right.end)
	j.left.grow(onward, join(ops, j.right.ops))
	paths := j.left.splitAtLongGaps()
	for _, p := range paths {
		j.claim(p.strand, p.start, p.end)
	}
	return paths
}

// newAlleles counts the differences of a path that no other place of the target explains.
func (j *junction) newAlleles(p *path) (n int) {
	for at, op := range p.steps() {
		if differencesIn(op) > 0 && j.isNewAllele(j.worker, &j.contigs.query, span{at.query, at.past(op, onward).query}) {
			n += differencesIn(op)
		}
	}
	return n
}
