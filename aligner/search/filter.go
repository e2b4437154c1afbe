package search

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

// filter scans a text for the last letters of many strands, as many as a lane holds. These
// cost no more than the whole, so every end of a site passes.
type filter struct {
	myers *lanewise.Myers
	// letters is the bits in a lane.
	letters int
	// strands lists the strands in the lanes of one vector after another.
	strands []int
	vectors []lanewise.Vector
}

// window is the most letters that a filter scans at a time.
const window = 8192

// buildFilters gives each strand the narrowest lane that few places pass by chance.
func (p *Patterns) buildFilters(isa kernel.ISA) {
	var filters []filter
	for _, letters := range [...]int{16, 32, 64} {
		f := filter{myers: lanewise.NewMyers(isa, letters, &p.codes), letters: letters}
		// Narrower lanes gain nothing when one vector holds every strand.
		if len(p.strands) <= f.myers.Lanes() {
			filters = filters[:0]
		}
		filters = append(filters, f)
	}
	for i := range p.strands {
		if at := slices.IndexFunc(filters, func(f filter) bool { return p.selective(&p.strands[i], f.letters) }); at >= 0 {
			filters[at].add(p, i)
		} else {
			p.unfiltered = append(p.unfiltered, i)
		}
	}
	p.filters = filters
}

// selective reports whether so many last letters of a strand make a good filter. An edit
// costs about 2.5 letters of specificity, and a longer strand is dearer to verify.
func (p *Patterns) selective(s *strand, letters int) bool {
	n := len(s.letters)
	return n <= letters || p.specificity(s.letters[n-letters:]) > 5*p.options.MaxEdits/2+bits.Len(uint(n))
}

func (f *filter) add(p *Patterns, index int) {
	s, lane := &p.strands[index], len(f.strands)%f.myers.Lanes()
	if f.strands = append(f.strands, index); lane == 0 {
		f.vectors = append(f.vectors, f.myers.NewVector())
	}
	last := make([]uint64, len(p.matched))
	for code := range last {
		last[code] = s.matches[(code+1)*s.words-1]
	}
	f.myers.Set(f.vectors[len(f.vectors)-1], lane, last, len(s.letters), p.options.MaxEdits)
}

// stream is a vector of a filter, and where in the text it starts.
type stream struct{ vector, start int }

// scan proposes every end that passes a filter, of the sites that lie between from and to.
func (s *Searcher) scan(ctx context.Context, f *filter, from, to int) {
	const streams = lanewise.Streams
	// Neighbouring scans overlap by the most that the letters in a lane can span.
	overlap := min(f.letters, s.patterns.longest) + s.patterns.options.MaxEdits
	for ; len(f.vectors) > 0; from += window - overlap {
		length := min(window, to-from)
		first := 0
		for ; first+streams <= len(f.vectors) && ctx.Err() == nil; first += streams {
			s.scanStreams(ctx, f, [streams]stream{{first, from}, {first + 1, from}, {first + 2, from}, {first + 3, from}}, length)
		}
		// A vector that is left over takes four parts of the text at once.
		part := min(length, (length+(streams-1)*(overlap+1))/streams)
		for ; first < len(f.vectors) && ctx.Err() == nil; first++ {
			var parts [streams]stream
			for i := range parts {
				parts[i] = stream{first, from + i*(length-part)/(streams-1)}
			}
			s.scanStreams(ctx, f, parts, part)
		}
		if from+length == to || ctx.Err() != nil {
			return
		}
	}
}

func (s *Searcher) scanStreams(ctx context.Context, f *filter, streams [lanewise.Streams]stream, length int) {
	var vectors [lanewise.Streams]lanewise.Vector
	var texts [lanewise.Streams][]byte
	for i, st := range streams {
		vectors[i], texts[i] = f.vectors[st.vector], s.text[st.start:][:length]
	}
	hits := f.myers.Scan(&vectors, &texts, s.hits)
	for i, st := range streams {
		strands := f.strands[st.vector*f.myers.Lanes():]
		for h := range hits {
			for lane := range f.myers.Ends(&hits[h], i) {
				s.propose(ctx, strands[lane], st.start+length+hits[h].Back+1)
			}
		}
	}
}
