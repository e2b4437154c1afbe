package encode

import "slices"

// Codec gives letters dense codes, counted from 0 in order of first sight, so
// that equal letters share a code. In DNA, A, C, G and T are always 0 to 3.
// A copy of a Codec is independent of its original.
type Codec struct {
	alphabet Alphabet
	size     int
	// codes holds each letter's code plus one, or 0 for a letter not yet seen.
	codes   [256]uint16
	letters [256]byte
}

// NewCodec returns a codec for DNA, Protein or Bytes.
func NewCodec(alphabet Alphabet) Codec {
	codec := Codec{alphabet: alphabet}
	if alphabet == DNA {
		for _, base := range []byte("ACGT") {
			codec.learn(base)
		}
	}
	return codec
}

// Append appends the codes of a sequence to dst.
func (c *Codec) Append(dst, sequence []byte) []byte {
	start := len(dst)
	dst = slices.Grow(dst, len(sequence))[:start+len(sequence)]
	codes := dst[start:]
	for i, letter := range sequence {
		if c.codes[letter] == 0 {
			c.learn(letter)
		}
		codes[i] = byte(c.codes[letter] - 1)
	}
	return dst
}

func (c *Codec) learn(letter byte) {
	folded := c.alphabet.Fold(letter)
	if c.codes[folded] == 0 {
		c.letters[c.size] = folded
		c.size++
		c.codes[folded] = uint16(c.size)
	}
	c.codes[letter] = c.codes[folded]
}

// Letters returns the folded letter of each code given out so far. The caller
// must not change it.
func (c *Codec) Letters() []byte { return c.letters[:c.size] }
