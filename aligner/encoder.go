package aligner

import (
	"bytes"
	"fmt"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// encoder turns letters and options into a problem for each strand.
type encoder struct {
	options *Options
	isa     kernel.ISA
	// narrowest is the first alphabet that a pair may be read in.
	narrowest encode.Alphabet

	// alphabet and target are those of the last pair.
	alphabet encode.Alphabet
	target   *encodedTarget
	codec    encode.Codec
	// targetCodes is how many codes the codec had after the target.
	targetCodes int
	// own is a target that is not shared. Its codec is of ownAlphabet, and stays new.
	own         encodedTarget
	ownAlphabet encode.Alphabet
	complement  []byte
	costs       costBuilder
}

func (e *encoder) init(options *Options, isa kernel.ISA) {
	e.options, e.isa = options, isa
	e.own.index.SingleUse = true
	e.narrowest = max(options.Alphabet, encode.DNA)
	if matrix := options.Scoring.Matrix; options.Alphabet == encode.Auto && matrix != nil && !matrix.scoresDNA() {
		e.narrowest = encode.Protein
	}
	e.costs.init(options)
}

var freedoms = [...][2]grid.Freedom{
	Global:  {grid.Corner, grid.Corner},
	Infix:   {grid.AlongTarget, grid.AlongTarget},
	Prefix:  {grid.Corner, grid.AlongTarget},
	Overlap: {grid.AlongEither, grid.AlongEither},
	Local:   {grid.Anywhere, grid.Anywhere},
}

// encode sets up, and returns, the strands that are to be tried.
func (e *encoder) encode(shared *Target, target, query []byte, storage *[2]strand) ([]strand, error) {
	strands := storage[:1]
	if storage[0].reverse = e.options.Strand == Reverse; e.options.Strand == Both {
		strands, storage[1].reverse = storage[:], true
	}
	if e.options.Strand != Forward {
		e.complement = encode.AppendReverseComplement(e.complement[:0], query)
	}
	for i := range strands {
		p := &strands[i].Pair
		p.PaddedQuery = buffer.Resized(p.PaddedQuery, len(query)+2*kernel.Overrun)
		p.Query = p.PaddedQuery[kernel.Overrun:][:len(query)]
	}
	form := e.asNucleotides(shared, target, query, strands)
	if form == nil {
		alphabet := e.choose(shared, target, query)
		if alphabet != encode.DNA {
			if strands = strands[:1]; strands[0].reverse {
				return nil, fmt.Errorf("the pair is read as %v, which has no reverse strand", alphabet)
			}
		}
		if form = e.begin(alphabet, shared, target); shared == nil {
			translate(e.isa, &e.codec, alphabet, form.codes(), target)
		}
		e.targetCodes = len(e.codec.Letters())
		for i := range strands {
			translate(e.isa, &e.codec, alphabet, strands[i].Query, e.lettersOf(&strands[i], query))
		}
	}
	if err := e.costs.forLetters(e.alphabet, e.codec.Letters(), e.targetCodes, strands); err != nil {
		return nil, err
	}
	ends := freedoms[e.options.Mode]
	for i := range strands {
		s := &strands[i]
		s.Padded, s.Start, s.End, s.Costs = form.padded, ends[0], ends[1], &e.costs.Costs
		if e.options.Mode == Prefix {
			s.Pair = reachable(&s.Pair)
		}
	}
	e.target = form
	return strands, nil
}

// reachable returns a pair without the columns that a prefix of the target cannot reach: going
// further takes deletions that cost more than inserting the whole query.
func reachable(p *grid.Pair) grid.Pair {
	if p.Start != grid.Corner || p.End == grid.Corner {
		return *p
	}
	return columns(p, 0, min(p.Cols(), p.Rows()+p.Insertion(p.Rows())/p.Right()))
}

func (e *encoder) lettersOf(s *strand, query []byte) []byte {
	if s.reverse {
		return e.complement
	}
	return query
}

// asNucleotides encodes a pair of nothing but IUPAC codes, which spares it a pass
// to detect the alphabet. For any other it soon returns nil.
func (e *encoder) asNucleotides(shared *Target, target, query []byte, strands []strand) *encodedTarget {
	if e.narrowest != encode.DNA || shared != nil && shared.detected() != encode.DNA {
		return nil
	}
	form := e.begin(encode.DNA, shared, target)
	ok := shared != nil || translateNucleotides(e.isa, &e.codec, form.codes(), target)
	e.targetCodes = len(e.codec.Letters())
	for i := range strands {
		ok = ok && translateNucleotides(e.isa, &e.codec, strands[i].Query, e.lettersOf(&strands[i], query))
	}
	if !ok {
		return nil
	}
	return form
}

// choose returns the alphabet that a pair is read in.
func (e *encoder) choose(shared *Target, target, query []byte) encode.Alphabet {
	switch {
	case e.options.Alphabet != encode.Auto:
		return e.options.Alphabet
	case shared != nil:
		return max(e.narrowest, encode.Detect(query), shared.detected())
	}
	return max(e.narrowest, encode.Detect(query), encode.Detect(target))
}

// begin sets the alphabet and the codec, and returns the shared target's codes or
// else room for the target's.
func (e *encoder) begin(alphabet encode.Alphabet, shared *Target, target []byte) *encodedTarget {
	form := &e.own
	if shared != nil {
		form = shared.in(alphabet, e.isa)
	} else if form.resize(len(target)); alphabet != e.ownAlphabet {
		form.codec, e.ownAlphabet = encode.NewCodec(alphabet), alphabet
	}
	// A codec is large beside a short read, and seldom learns anything.
	if alphabet != e.alphabet || !bytes.Equal(e.codec.Letters(), form.codec.Letters()) {
		e.alphabet, e.codec = alphabet, form.codec
	}
	return form
}

// translate writes the codes of letters.
func translate(isa kernel.ISA, codec *encode.Codec, alphabet encode.Alphabet, codes, letters []byte) {
	if alphabet != encode.DNA || !translateNucleotides(isa, codec, codes, letters) {
		codec.Append(codes[:0], letters)
	}
}

// translateNucleotides is translate in one vector pass, after which only the letters
// other than bases are looked up. It gives up at a letter that is no IUPAC code.
func translateNucleotides(isa kernel.ISA, codec *encode.Codec, codes, letters []byte) bool {
	if kernel.EncodeBases(isa, codes, letters) {
		return true
	}
	for from, to := range grid.BeyondBases(codes[:len(letters)]) {
		codec.Append(codes[:from], letters[from:to])
		if encode.Detect(codec.Letters()) != encode.DNA {
			return false
		}
	}
	return true
}
