// Package channel draws pairs of related sequences from the indel channel of
// Ganesh and Sy, "Near-Linear Time Edit Distance for Indel Channels": a
// uniformly random source, and a copy with substitutions, deletions and
// insertions.
package channel

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/bandalign/bandalign/cigar"
)

// Model holds the channel's five probabilities, each applied independently to
// every letter of the source, and its alphabet.
type Model struct {
	// Substitution (the paper's pₛ) is the chance that a letter is replaced by
	// a different one.
	Substitution float64
	// Deletion (p_d) is the chance that a letter is deleted when the one before
	// it was not, and DeletionExtension (q_d) when it was.
	Deletion, DeletionExtension float64
	// Insertion (pᵢ) is the chance that random letters follow a letter. After
	// each of them comes another with chance InsertionExtension (qᵢ).
	Insertion, InsertionExtension float64
	// Letters is the alphabet: two or more distinct bytes, "ACGT" when empty.
	Letters string
}

func (m *Model) validate() error {
	for _, field := range []struct {
		name   string
		chance float64
	}{
		{"substitution", m.Substitution},
		{"deletion", m.Deletion},
		{"deletion extension", m.DeletionExtension},
		{"insertion", m.Insertion},
		{"insertion extension", m.InsertionExtension},
	} {
		if valid := field.chance >= 0 && field.chance <= 1; !valid {
			return fmt.Errorf("the %s probability must be from 0 to 1, not %g", field.name, field.chance)
		}
	}
	if m.InsertionExtension == 1 {
		return errors.New("the insertion extension probability must be below 1, or an insertion never ends")
	}
	if len(m.Letters) < 2 {
		return errors.New("the alphabet needs at least two letters")
	}
	for i := range len(m.Letters) {
		if strings.IndexByte(m.Letters, m.Letters[i]) != i {
			return fmt.Errorf("the alphabet repeats the letter %q", m.Letters[i])
		}
	}
	return nil
}

// Channel is a seeded source of pairs. The same model, seed and calls give the
// same sequences on every machine. It is not safe for concurrent use.
type Channel struct {
	model  Model
	random *rand.Rand
}

// New returns a Channel, or an error that names the parameter at fault.
func New(model Model, seed uint64) (*Channel, error) {
	if model.Letters == "" {
		model.Letters = "ACGT"
	}
	if err := model.validate(); err != nil {
		return nil, err
	}
	return &Channel{model: model, random: rand.New(rand.NewPCG(seed, 0))}, nil
}

// Pair returns a random target of n letters, the query that the channel makes
// of it, and their true alignment.
func (c *Channel) Pair(n int) (target, query []byte, truth cigar.Cigar) {
	target = make([]byte, n)
	for i := range target {
		target[i] = c.letter()
	}
	query, truth = c.Transmit(target)
	return target, query, truth
}

// Transmit passes any target through the channel. The true alignment uses =, X,
// I and D and records what happened, so a cheaper one often exists.
func (c *Channel) Transmit(target []byte) (query []byte, truth cigar.Cigar) {
	query = make([]byte, 0, len(target)+len(target)/64)
	deletion := c.model.Deletion
	for _, letter := range target {
		kind := cigar.Equal
		switch {
		case c.happens(deletion):
			kind = cigar.Deletion
		case c.happens(c.model.Substitution):
			kind, letter = cigar.Mismatch, c.letterOtherThan(letter)
		}
		truth = truth.Append(kind, 1)
		if deletion = c.model.DeletionExtension; kind != cigar.Deletion {
			deletion = c.model.Deletion
			query = append(query, letter)
		}
		for chance := c.model.Insertion; c.happens(chance); chance = c.model.InsertionExtension {
			query = append(query, c.letter())
			truth = truth.Append(cigar.Insertion, 1)
		}
	}
	return query, truth
}

func (c *Channel) happens(chance float64) bool { return c.random.Float64() < chance }

func (c *Channel) letter() byte { return c.model.Letters[c.random.IntN(len(c.model.Letters))] }

func (c *Channel) letterOtherThan(original byte) byte {
	for {
		if letter := c.letter(); letter != original {
			return letter
		}
	}
}
