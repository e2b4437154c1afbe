package affinewavefront

import (
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func takeRandom(seed uint64, isa kernel.ISA) *[15]Front {
	random, f := seqtest.New(seed), new([15]Front)
	for i := range f {
		for j := range f[i] {
			f[i][j] = random.Int32N(100) + kernel.Unreached*(random.Int32N(4)/3)
		}
	}
	s := Step{Lo: 1 + random.IntN(Diagonals-2), Any: &f[0], Paired: [2]*Front{&f[1], &f[2]}, Pieces: random.IntN(3)}
	s.Hi = s.Lo + 1 + random.IntN(Diagonals-1-s.Lo)
	for i := range 6 {
		s.Gaps[i/3].Deletion[i%3], s.Gaps[i/3].Insertion[i%3] = &f[3+i], &f[9+i]
	}
	s.Take(isa, random.IntN(120), random.IntN(250))
	return f
}

func TestTakeMatchesItsTwin(t *testing.T) {
	for _, isa := range kernel.Supported()[1:] {
		for seed := range uint64(500) {
			if *takeRandom(seed, isa) != *takeRandom(seed, kernel.Go) {
				t.Fatalf("%v, seed %d: the assembly and its twin differ", isa, seed)
			}
		}
	}
}
