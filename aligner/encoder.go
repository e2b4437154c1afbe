package aligner

import (
	"fmt"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/encode"
)

// encoder turns letters and options into a problem for each strand.
type encoder struct {
	options *Options
	isa     kernel.ISA
	// basesFirst is true if a pair of plain bases needs neither codec nor tables.
	basesFirst bool

	// alphabet is that of the last pair.
	alphabet   encode.Alphabet
	codec      encode.Codec
	own        encodedTarget
	complement []byte
	costs      costBuilder
}

func (e *encoder) init(options *Options, isa kernel.ISA) {
	e.options, e.isa = options, isa
	e.basesFirst = options.Alphabet <= encode.DNA && options.Scoring.Matrix == nil
	e.costs.init(options)
}

var freedoms = [...][2]grid.Freedom{
	Global:  {grid.Corner, grid.Corner},
	Infix:   {grid.AlongTarget, grid.AlongTarget},
	Prefix:  {grid.Corner, grid.AlongTarget},
	Overlap: {grid.AlongEither, grid.AlongEither},
	Local:   {grid.Anywhere, grid.Anywhere},
}

// encode sets up, and returns, the attempts for the strands that are to be tried.
func (e *encoder) encode(shared *Target, target, query []byte, storage *[2]attempt) ([]attempt, error) {
	strands := storage[:1]
	if storage[0].reverse = e.options.Strand == Reverse; e.options.Strand == Both {
		strands, storage[1].reverse = storage[:], true
	}
	if e.options.Strand != Forward {
		e.complement = encode.AppendReverseComplement(e.complement[:0], query)
	}
	for i := range strands {
		p := &strands[i].pair
		p.PaddedQuery = sized(p.PaddedQuery, len(query)+2*kernel.Overrun)
		p.Query = p.PaddedQuery[kernel.Overrun:][:len(query)]
	}
	form := e.encodeBases(shared, target, query, strands)
	if form == nil {
		if e.alphabet = e.choose(shared, target, query); e.alphabet != encode.DNA {
			if strands = strands[:1]; strands[0].reverse {
				return nil, fmt.Errorf("the pair is read as %v, which has no reverse strand", e.alphabet)
			}
		}
		form = e.encodeAny(shared, target, query, strands)
		if err := e.costs.forLetters(e.alphabet, e.codec.Letters(), strands); err != nil {
			return nil, err
		}
	}
	ends := freedoms[e.options.Mode]
	for i := range strands {
		s := &strands[i]
		s.target, s.pair.Padded, s.pair.Start, s.pair.End, s.pair.Costs = form, form.padded, ends[0], ends[1], &e.costs.Costs
		if e.options.Mode == Prefix {
			// Going further takes deletions that cost more than inserting the whole query.
			p := &s.pair
			*p = p.Box(grid.Point{}, grid.Point{Row: p.Rows(), Col: min(p.Cols(), p.Rows()+p.Insertion(p.Rows())/p.Right())})
		}
	}
	return strands, nil
}

func (e *encoder) lettersOf(s *attempt, query []byte) []byte {
	if s.reverse {
		return e.complement
	}
	return query
}

// encodeBases is the quick way for a pair of nothing but A, C, G, T and U. For any
// other it returns nil.
func (e *encoder) encodeBases(shared *Target, target, query []byte, strands []attempt) *encodedTarget {
	if !e.basesFirst {
		return nil
	}
	for i := range strands {
		if !kernel.EncodeBases(e.isa, strands[i].pair.Query, e.lettersOf(&strands[i], query)) {
			return nil
		}
	}
	form := &e.own
	if shared == nil {
		if form.resize(len(target)); !kernel.EncodeBases(e.isa, form.codes(), target) {
			return nil
		}
	} else if shared.detected() != encode.DNA {
		return nil
	} else if form = shared.in(encode.DNA, e.isa); len(form.codec.Letters()) > 4 {
		return nil
	}
	e.alphabet = encode.DNA
	e.costs.forBases()
	return form
}

// choose returns the alphabet that a pair is read in.
func (e *encoder) choose(shared *Target, target, query []byte) encode.Alphabet {
	if e.options.Alphabet != encode.Auto {
		return e.options.Alphabet
	}
	alphabet := encode.Detect(query)
	if matrix := e.options.Scoring.Matrix; matrix != nil && !matrix.scoresDNA() {
		alphabet = max(alphabet, encode.Protein)
	}
	if shared != nil {
		return max(alphabet, shared.detected())
	}
	return max(alphabet, encode.Detect(target))
}

func (e *encoder) encodeAny(shared *Target, target, query []byte, strands []attempt) *encodedTarget {
	form := &e.own
	if shared != nil {
		form = shared.in(e.alphabet, e.isa)
		e.codec = form.codec
	} else {
		e.codec = encode.NewCodec(e.alphabet)
		form.resize(len(target))
		translate(e.isa, &e.codec, e.alphabet, form.codes(), target)
	}
	for i := range strands {
		translate(e.isa, &e.codec, e.alphabet, strands[i].pair.Query, e.lettersOf(&strands[i], query))
	}
	return form
}

// translate writes the codes of letters. In DNA, only the stretches that hold
// something other than bases leave the vector code.
func translate(isa kernel.ISA, codec *encode.Codec, alphabet encode.Alphabet, codes, letters []byte) {
	const stretch = 1024
	for at := 0; at < len(letters); at += stretch {
		part := letters[at:min(at+stretch, len(letters))]
		if alphabet != encode.DNA || !kernel.EncodeBases(isa, codes[at:], part) {
			codec.Append(codes[:at], part)
		}
	}
}
