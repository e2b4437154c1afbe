package genome

import "github.com/bandalign/bandalign/aligner/internal/grid"

// maxPairings is the most hits that one repeated seed may give by pairing all
// its copies. Beyond it the copies pair off in order, so hits stay linear in
// the genomes' lengths.
const maxPairings = 128

// hit packs the target position of a shared seed above its position on one
// strand of the query.
type hit uint64

// anchor is an exact match. Its query position counts along the matching strand.
type anchor struct{ target, query, length int32 }

func (a anchor) targetEnd() int32 { return a.target + a.length }
func (a anchor) queryEnd() int32  { return a.query + a.length }

// from drops the letters of the anchor that come before either position.
func (a anchor) from(target, query int32) anchor {
	cut := min(max(target-a.target, query-a.query, 0), a.length)
	return anchor{a.target + cut, a.query + cut, a.length - cut}
}

// findHits merges the sorted seeds of the pair into the hits of each strand.
func (c *Comparer) findHits(target, query *Genome) {
	for s := range c.strands {
		c.strands[s].hits = c.strands[s].hits[:0]
	}
	last := len(query.text) - seedLength
	add := func(t, q seed) {
		s, position := t.strand()^q.strand(), q.position()
		if s == reverse {
			position = last - position
		}
		c.strands[s].hits = append(c.strands[s].hits, hit(t.position())<<32|hit(position))
	}
	ts, qs := target.seeds, query.seeds
	for {
		if ts, qs = skipUnshared(ts, qs); len(ts) == 0 || len(qs) == 0 {
			return
		}
		nt, nq := copies(ts), copies(qs)
		if nt <= maxPairings && nq <= maxPairings && nt*nq <= maxPairings {
			for _, t := range ts[:nt] {
				for _, q := range qs[:nq] {
					add(t, q)
				}
			}
		} else {
			for i, t := range ts[:min(nt, nq)] {
				if t.strand() == qs[i].strand() {
					add(t, qs[i])
				} else {
					add(t, qs[nq-1-i])
				}
			}
		}
		ts, qs = ts[nt:], qs[nq:]
	}
}

// skipUnshared advances both lists to the next hash that they share, or one to
// its end. It steps by arithmetic, since which list is behind is a coin toss.
func skipUnshared(ts, qs []seed) ([]seed, []seed) {
	i, j := 0, 0
	for i < len(ts) && j < len(qs) {
		difference := int64(ts[i].hash()) - int64(qs[j].hash())
		if difference == 0 {
			break
		}
		behind := int(uint64(difference) >> 63)
		i, j = i+behind, j+1-behind
	}
	return ts[i:], qs[j:]
}

// copies counts the leading seeds that share a hash.
func copies(seeds []seed) int {
	n := 1
	for n < len(seeds) && seeds[n].hash() == seeds[0].hash() {
		n++
	}
	return n
}

// findAnchors grows the hits of a strand into maximal exact matches, each once.
func (c *Comparer) findAnchors(s *queryStrand) []anchor {
	s.hits, c.spareHits = sortByHighHalf(s.hits, c.spareHits)
	// reached holds, for each diagonal, the target position where its last anchor ends.
	reached := map[int]int{}
	anchors := c.anchors[:0]
	var diagonal, end int
	for _, h := range s.hits {
		t, q := int(h>>32), int(uint32(h))
		if t-q != diagonal {
			diagonal, end = t-q, reached[t-q]
		}
		if t < end {
			continue
		}
		onTarget, onQuery := c.target.places.around(t), s.places.around(q)
		ahead := grid.CommonPrefix(c.target.text[t:onTarget.end], s.text[q:onQuery.end])
		if ahead < seedLength {
			continue // the hashes collided
		}
		behind := grid.CommonSuffix(c.target.text[onTarget.start:t], s.text[onQuery.start:q])
		anchors = append(anchors, anchor{int32(t - behind), int32(q - behind), int32(behind + ahead)})
		end = t + ahead
		reached[diagonal] = end
	}
	c.anchors = anchors
	return anchors
}
