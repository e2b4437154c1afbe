package aligner

import "context"

// mateReach is the length of a usual proper pair, at most.
const mateReach = 1000

// Beside takes the results of two mates with one target. If the query's is Equalled, and a place
// within 1,000 letters that faces its partner scores as high, it returns that one, and otherwise the query's own.
func (a *Aligner) Beside(ctx context.Context, target, query []byte, own, partner Result) (Result, error) {
	from, to := partner.TargetStart, min(partner.TargetStart+mateReach, len(target))
	if partner.Reverse {
		from, to = max(partner.TargetEnd-mateReach, 0), partner.TargetEnd
	}
	isBeside := own.Reverse != partner.Reverse && from <= own.TargetStart && own.TargetEnd <= to
	if !own.Equalled || !partner.Aligned || isBeside || !a.ranker.HasWindows() {
		return own, nil
	}
	// The next call would overwrite a borrowed CIGAR.
	own.Cigar = append(own.Cigar[:0:0], own.Cigar...)
	near, err := a.Align(ctx, target[from:to], query)
	if err != nil || !near.Aligned || near.Score != own.Score || near.Reverse == partner.Reverse || near.Alphabet != own.Alphabet {
		return own, err
	}
	near.TargetStart, near.TargetEnd = from+near.TargetStart, from+near.TargetEnd
	near.Optimal, near.Equalled, near.Presumed, near.ByChance = own.Optimal, true, false, own.ByChance
	return near, nil
}
