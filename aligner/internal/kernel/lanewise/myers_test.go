package lanewise

import (
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestMyersAgreesWithItsTwin(t *testing.T) {
	const patterns, steps = 32, 100
	found := 0
	for seed := range uint64(90) {
		random, laneBits := seqtest.New(seed), 16<<(seed%3)
		var codes [256]byte
		var texts [Streams][]byte
		for letter := range codes {
			codes[letter] = byte(letter % 3)
		}
		for i := range Streams * steps {
			texts[i/steps] = append(texts[i/steps], byte(random.IntN(256)))
		}
		ends := func(isa kernel.ISA) (byPattern [Streams][patterns][]int) {
			m := NewMyers(isa, laneBits, &codes)
			for first := 0; first < patterns; first += m.Lanes() {
				var vectors [Streams]Vector
				for s := range vectors {
					vectors[s] = m.NewVector()
					for lane := range m.Lanes() {
						random := seqtest.New(seed<<32 + uint64(s*patterns+first+lane))
						if letters := random.IntN(65); letters > 0 {
							unused := uint64(1)<<(64-letters) - 1
							matches := []uint64{random.Uint64() | unused, random.Uint64() | unused, random.Uint64() | unused}
							m.Set(vectors[s], lane, matches, letters, min(letters, laneBits)/4)
						}
					}
				}
				for _, hit := range m.Scan(&vectors, &texts, make([]Hit, steps)) {
					for s := range Streams {
						for lane := range m.Ends(&hit, s) {
							byPattern[s][first+lane] = append(byPattern[s][first+lane], hit.Back)
						}
					}
				}
			}
			return byPattern
		}
		want := ends(kernel.Go)
		found += len(slices.Concat(want[0][:]...))
		for _, isa := range kernel.Supported()[1:] {
			if !reflect.DeepEqual(ends(isa), want) {
				t.Fatalf("seed %d: %v differs from Go in lanes of %d bits", seed, isa, laneBits)
			}
		}
	}
	if found == 0 {
		t.Error("no pattern ended anywhere")
	}
}
