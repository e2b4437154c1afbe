package rank

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// votes is the first stage: the windows that the reads' k-mers point to, most votes first.
type votes struct {
	windows []votedWindow
	// thorough is false if only a few k-mers have voted.
	thorough bool
	// mostOmitted is the most votes of a window that is not listed.
	mostOmitted int
}

type votedWindow struct {
	filter.Candidate
	read, strand int
	// tried is for the verifier to set.
	tried bool
}

// clearVotes is more than a window gets by chance.
const clearVotes = 3

// isRival reports whether a window with so many votes may well beat the one with most.
func isRival(votes, most int) bool { return 2*votes >= most }

func (v *votes) reset() { v.windows, v.thorough = v.windows[:0], false }

// countFirst lists enough windows for a first bound. A few k-mers find an accurate read's place in a
// genome, but cannot tell close relatives apart.
func (v *votes) countFirst(q *request) {
	if !q.all && (!q.keepsPaths || q.wanted > 1 || len(q.reads) > 1 || v.count(q, false) < clearVotes) {
		v.count(q, true)
	}
}

// countAll returns the windows that all k-mers vote for.
func (v *votes) countAll(q *request) []votedWindow {
	if !v.thorough {
		v.count(q, true)
	}
	return v.windows
}

func (v *votes) count(q *request, thorough bool) (most int) {
	v.windows, v.thorough, v.mostOmitted = v.windows[:0], thorough, 0
	for i := range q.reads {
		for s := range q.reads[i].strands {
			for candidate := range q.reads[i].queries[s].Likely(thorough) {
				v.windows, most = append(v.windows, votedWindow{Candidate: candidate, read: i, strand: s}), max(most, candidate.Votes)
			}
		}
	}
	// Most windows have a vote or two by chance, and sorting them all would take longer than the rest.
	if q.wanted == 1 && len(q.reads) == 1 {
		v.windows = slices.DeleteFunc(v.windows, func(w votedWindow) bool {
			if !isRival(w.Votes, most) {
				v.mostOmitted = max(v.mostOmitted, w.Votes)
			}
			return !isRival(w.Votes, most)
		})
	}
	slices.SortFunc(v.windows, func(a, b votedWindow) int {
		return cmp.Or(b.Votes-a.Votes, a.read-b.read, a.strand-b.strand, a.From-b.From)
	})
	return most
}

// pointAnywhere is false for reads that belong nowhere.
func (v *votes) pointAnywhere() bool { return len(v.windows) > 0 && v.windows[0].Votes > clearVotes }

// judge weighs the votes for the place of a read that has its middle at a column against all others.
func (v *votes) judge(q *request, read int, reverse bool, middle int) pairwise.Tie {
	windows := v.countAll(q)
	own, rival := 0, v.mostOmitted
	for _, w := range windows {
		switch {
		case w.read != read:
		case q.reads[read].strands[w.strand].Reverse == reverse && w.From <= middle && middle < w.To:
			own = max(own, w.Votes)
		default:
			rival = max(rival, w.Votes)
		}
	}
	// A copy of the place has about as many votes, which chance hardly spreads so far.
	if own >= 4*(rival+clearVotes) {
		return pairwise.Unlikely
	}
	return pairwise.Likely
}
