package pairwise

import (
	"bytes"
	"fmt"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Encoder turns letters into a problem for each strand.
type Encoder struct {
	config *Config
	// Alphabet and Target are those of the last pair.
	Alphabet encode.Alphabet
	Target   *Encoded

	strands [2]Strand
	codec   encode.Codec
	// targetCodes is how many codes the codec had after the target.
	targetCodes int
	// own is a target that is not shared. Its codec is of ownAlphabet, and stays new.
	own         Encoded
	ownAlphabet encode.Alphabet
	complement  []byte
	costs       costBuilder
}

// Init readies the Encoder.
func (e *Encoder) Init(c *Config) { e.config, e.costs = c, costBuilder{Costs: c.Costs, config: c} }

// Encode returns the strands that are to be tried, which are valid until the next call.
// shared, unless nil, stands for target.
func (e *Encoder) Encode(shared *Target, target, query []byte) ([]Strand, error) {
	strands := e.strands[:len(e.config.Strands)]
	for i := range strands {
		if strands[i].Reverse = e.config.Strands[i]; strands[i].Reverse {
			e.complement = encode.AppendReverseComplement(e.complement[:0], query)
		}
		p := &strands[i].Pair
		p.PaddedQuery = buffer.Resized(p.PaddedQuery, len(query)+2*kernel.Overrun)
		p.Query = p.PaddedQuery[kernel.Overrun:][:len(query)]
	}
	form := e.asNucleotides(shared, target, query, strands)
	if form == nil {
		alphabet := e.Choose(shared, target, query)
		if alphabet != encode.DNA {
			if strands = strands[:1]; strands[0].Reverse {
				return nil, fmt.Errorf("the pair is read as %v, which has no reverse strand", alphabet)
			}
		}
		if form = e.begin(alphabet, shared, target); shared == nil {
			translate(e.config.ISA, &e.codec, alphabet, form.Codes(), target)
		}
		e.targetCodes = len(e.codec.Letters())
		for i := range strands {
			translate(e.config.ISA, &e.codec, alphabet, strands[i].Query, e.lettersOf(&strands[i], query))
		}
	}
	if err := e.costs.forLetters(e.Alphabet, e.codec.Letters(), e.targetCodes, strands); err != nil {
		return nil, err
	}
	for i := range strands {
		s := &strands[i]
		s.Padded, s.Start, s.End, s.Costs = form.Padded, e.config.Start, e.config.End, &e.costs.Costs
		if s.Start != s.End {
			s.Pair = Reachable(&s.Pair)
		}
	}
	e.Target = form
	return strands, nil
}

// Reachable returns a pair without the columns that a prefix of the target cannot reach: going
// further takes deletions that cost more than inserting the whole query.
func Reachable(p *grid.Pair) grid.Pair {
	if p.Start != grid.Corner || p.End == grid.Corner {
		return *p
	}
	return p.Columns(0, min(p.Cols(), p.Rows()+p.Insertion(p.Rows())/p.Right()))
}

func (e *Encoder) lettersOf(s *Strand, query []byte) []byte {
	if s.Reverse {
		return e.complement
	}
	return query
}

// asNucleotides encodes a pair of nothing but IUPAC codes, which spares it a pass
// to detect the alphabet. For any other it soon returns nil.
func (e *Encoder) asNucleotides(shared *Target, target, query []byte, strands []Strand) *Encoded {
	if e.config.Narrowest != encode.DNA || shared != nil && shared.Alphabet() != encode.DNA {
		return nil
	}
	form := e.begin(encode.DNA, shared, target)
	ok := shared != nil || translateNucleotides(e.config.ISA, &e.codec, form.Codes(), target)
	e.targetCodes = len(e.codec.Letters())
	for i := range strands {
		ok = ok && translateNucleotides(e.config.ISA, &e.codec, strands[i].Query, e.lettersOf(&strands[i], query))
	}
	if !ok {
		return nil
	}
	return form
}

// Choose returns the alphabet that a pair is read in.
func (e *Encoder) Choose(shared *Target, target, query []byte) encode.Alphabet {
	switch {
	case !e.config.Detects:
		return e.config.Narrowest
	case shared != nil:
		return max(e.config.Narrowest, encode.Detect(query), shared.Alphabet())
	}
	return max(e.config.Narrowest, encode.Detect(query), encode.Detect(target))
}

// begin sets the alphabet and the codec, and returns the shared target's codes or
// else room for the target's.
func (e *Encoder) begin(alphabet encode.Alphabet, shared *Target, target []byte) *Encoded {
	form := &e.own
	if shared != nil {
		form = shared.in(alphabet, e.config.ISA)
	} else if form.resize(len(target)); alphabet != e.ownAlphabet {
		form.codec, e.ownAlphabet = encode.NewCodec(alphabet), alphabet
	}
	// A codec is large beside a short read, and seldom learns anything.
	if alphabet != e.Alphabet || !bytes.Equal(e.codec.Letters(), form.codec.Letters()) {
		e.Alphabet, e.codec = alphabet, form.codec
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
	if bases.Encode(isa, codes, letters) {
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
