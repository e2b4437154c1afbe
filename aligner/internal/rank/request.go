package rank

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
)

// MaxReads is how many reads are ranked together: two mates.
const MaxReads = 2

// request is what the stages of placing are asked. None of them changes it.
type request struct {
	reads []read
	// wanted is the number of top targets, and all is true if their order is not at issue.
	wanted int
	all    bool
	// genome is the targets if they are one that many reads share, and otherwise nil.
	genome *Target
	// aligned has the results of pairs that the stages cannot align.
	aligned []readHit

	// keepsPaths is true if each standing has its place. With many short targets only
	// costs are kept, and the few winners are aligned afresh.
	keepsPaths bool
	// bounded is true if the work for a read is limited by its length.
	bounded bool
	// detailed asks for paths, and judges for their equals.
	detailed, judges bool
}

type readHit struct {
	read int
	Hit
}

// newRequest asks for the reads' top targets, or for all within their limit if top is 0.
func (r *Ranker) newRequest(shared *Target, reads []read, top, longestTarget int, detailed bool) request {
	targets, isGenome := len(reads[0].starts)-1, longestTarget > r.GenomeLetters
	keepsPaths := targets == 1 || isGenome
	if !isGenome {
		shared = nil
	}
	return request{
		genome: shared, reads: reads, wanted: min(cmp.Or(top, targets), targets), all: top == 0,
		keepsPaths: keepsPaths, bounded: keepsPaths && hasWindows(&reads[0].strands[0].Pair) && (isGenome || !r.Proves()),
		detailed: detailed, judges: detailed && r.JudgePlacement,
	}
}

func (q *request) targets() int { return len(q.reads[0].starts) - 1 }

// read is a query against all targets at once.
type read struct {
	strands []pairwise.Strand
	queries [2]filter.Query
	// starts has the column at which each target starts, and then the end of the last.
	starts   []int
	alphabet encode.Alphabet
	// limit is the highest cost of interest, and gain the score of an alignment that costs nothing.
	limit, gain int
	// otherAlphabet lists in order the targets with which it is read in another alphabet.
	otherAlphabet []int
}

func (r *read) reset(e *pairwise.Encoder, strands []pairwise.Strand, limit int) {
	r.strands, r.starts, r.alphabet, r.otherAlphabet = strands, e.Target.Starts, e.Alphabet, r.otherAlphabet[:0]
	r.limit, r.gain = limit, strands[0].Skip*strands[0].Rows()
	for i := range strands {
		strands[i].Padded = e.Target.Padded
	}
}

func (r *read) hasOtherAlphabet(target int) bool {
	_, found := slices.BinarySearch(r.otherAlphabet, target)
	return found
}

// whole returns the window that is all of a target.
func (r *read) whole(target int) filter.Window {
	return filter.Window{Target: target, From: r.starts[target], To: r.starts[target+1]}
}
