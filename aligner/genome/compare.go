package genome

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/polish"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Options configure a Comparer. The zero value aligns all that two genomes share.
type Options struct {
	// MinShared, from 0 to 1, is the least share of the shorter genome that
	// chains of exact matches must span. A pair below it is unrelated: nothing
	// is aligned, which saves most of the time.
	MinShared float64
}

// Block is a collinear alignment of part of a target contig with part of a
// query contig. No letter of either genome is in two blocks.
type Block struct {
	// Target and Query are indexes into the genomes' Contigs.
	Target, Query int
	// Result has coordinates within those contigs. A match scores 2, a mismatch
	// -4 and a gap of L letters -4-2L.
	aligner.Result
}

// Comparer compares pairs of genomes one after another and keeps its working
// memory between them. It is not safe for concurrent use: give each goroutine
// its own.
type Comparer struct {
	options  Options
	aligner  *aligner.Aligner
	polisher polish.Polisher

	target  side
	strands [2]queryStrand

	spareHits []hit
	anchors   []anchor
	ops       cigar.Cigar
}

// side is a genome read in one direction, with positions to match.
type side struct {
	text   []byte
	places places
	claims claims
}

type queryStrand struct {
	side
	hits []hit
}

// NewComparer returns a Comparer, or an error that names the option at fault.
func NewComparer(options Options) (*Comparer, error) {
	if !(0 <= options.MinShared && options.MinShared <= 1) {
		return nil, fmt.Errorf("the least shared part must be from 0 to 1, not %v", options.MinShared)
	}
	a, err := aligner.New(aligner.Options{Scoring: scoring, Effort: aligner.Fast, Alphabet: encode.DNA})
	if err != nil {
		return nil, err
	}
	return &Comparer{options: options, aligner: a}, nil
}

// Compare finds the blocks that two genomes share. It fails only when the
// context ends.
func (c *Comparer) Compare(ctx context.Context, target, query *Genome) (Comparison, error) {
	c.load(target, query)
	// The genomes may be large, and the caller may be done with them.
	defer func() { c.target.text, c.strands[forward].text = nil, nil }()

	c.findHits(target, query)
	var chains []chain
	for s := range c.strands {
		if err := ctx.Err(); err != nil {
			return Comparison{}, err
		}
		chains = c.appendChains(chains, c.findAnchors(&c.strands[s]), strand(s))
	}
	if float64(c.spanned(chains)) < c.options.MinShared*float64(min(target.Len(), query.Len())) {
		return Comparison{}, nil
	}

	chains = c.dropParalogs(chains)
	c.resetClaims()
	for _, barrier := range target.barriers {
		c.target.claims.claim(barrier)
	}
	for _, barrier := range query.barriers {
		c.claimQuery(forward, barrier)
	}
	paths, err := c.placeChains(ctx, chains)
	if err != nil {
		return Comparison{}, err
	}
	// Ends grow only now, so that a weak extension takes nothing from a chain.
	var kept []path
	for _, p := range paths {
		if p, err = c.extend(ctx, p); err != nil {
			return Comparison{}, err
		}
		// A gap that has moved may be first in the path, or have joined another.
		for part := range c.leftAligned(p, target).relatedParts() {
			if totalScore(part.ops) >= minBlockScore {
				kept = append(kept, part)
			}
		}
	}
	slices.SortFunc(kept, func(a, b path) int { return cmp.Compare(a.target, b.target) })
	return c.summarise(kept, target, query), nil
}

func (c *Comparer) load(target, query *Genome) {
	c.target.text, c.target.places = target.text, target.places
	c.strands[forward].text, c.strands[forward].places = query.text, query.places
	other := &c.strands[reverse]
	other.text = slices.Grow(other.text[:0], len(query.padded))
	other.text, other.places = encode.AppendReverseComplement(other.text, query.text), other.places[:0]
	for _, place := range slices.Backward(query.places) {
		other.places = append(other.places, c.mirror(place))
	}
}

func (c *Comparer) resetClaims() {
	c.target.claims.reset(len(c.target.text))
	for s := range c.strands {
		c.strands[s].claims.reset(len(c.strands[s].text))
	}
}

// spanned counts the letters that the chains' anchors and bridges cover, in the
// genome where they cover fewer.
func (c *Comparer) spanned(chains []chain) int {
	c.resetClaims()
	for _, ch := range chains {
		for i, a := range ch.anchors {
			t, q := a.target, a.query
			if i > 0 && bridgeable(ch.anchors[i-1], a) {
				t, q = ch.anchors[i-1].targetEnd(), ch.anchors[i-1].queryEnd()
			}
			c.target.claims.claim(span{int(t), int(a.targetEnd())})
			c.claimQuery(ch.strand, span{int(q), int(a.queryEnd())})
		}
	}
	query := &c.strands[forward]
	return min(c.target.claims.countIn(span{0, len(c.target.text)}), query.claims.countIn(span{0, len(query.text)}))
}
