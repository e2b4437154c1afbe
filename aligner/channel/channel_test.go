package channel_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/channel"
	"github.com/bandalign/bandalign/cigar"
)

func pair(t *testing.T, model channel.Model, seed uint64, n int) (target, query []byte, truth cigar.Cigar) {
	t.Helper()
	source, err := channel.New(model, seed)
	if err != nil {
		t.Fatal(err)
	}
	return source.Pair(n)
}

func TestEventsHaveTheirProbabilities(t *testing.T) {
	const n = 400_000
	for _, test := range []struct {
		model         channel.Model
		kind          cigar.Kind
		runs, letters float64 // expected, per letter of the target
	}{
		{channel.Model{Substitution: 0.1, Letters: "01"}, cigar.Mismatch, 0.09, 0.1},
		{channel.Model{Insertion: 0.02, InsertionExtension: 0.75}, cigar.Insertion, 0.02, 0.08},
		// A two-state chain spends p/(p+1-q) of its time deleting.
		{channel.Model{Deletion: 0.05, DeletionExtension: 0.55}, cigar.Deletion, 0.045, 0.1},
	} {
		_, _, truth := pair(t, test.model, 1, n)
		var runs, letters float64
		for _, op := range truth {
			if op.Kind() == test.kind {
				runs, letters = runs+1, letters+float64(op.Len())
			}
		}
		if math.Abs(runs/n/test.runs-1) > 0.05 || math.Abs(letters/n/test.letters-1) > 0.05 {
			t.Errorf("%v: %g runs and %g letters per letter, want %g and %g", test.kind, runs/n, letters/n, test.runs, test.letters)
		}
	}
}

func TestTruthReplaysAndSeedDecides(t *testing.T) {
	model := channel.Model{
		Substitution: 0.1, Deletion: 0.05, DeletionExtension: 0.3, Insertion: 0.05, InsertionExtension: 0.3, Letters: "xyz",
	}
	target, query, truth := pair(t, model, 7, 5000)
	if err := truth.Verify(target, query, nil); err != nil {
		t.Error(err)
	}
	if rest := strings.Trim(string(target)+string(query), "xyz"); rest != "" {
		t.Errorf("letter %q is outside the alphabet", rest[0])
	}
	if _, again, _ := pair(t, model, 7, 5000); !bytes.Equal(query, again) {
		t.Error("one seed gave two queries")
	}
	if _, other, _ := pair(t, model, 8, 5000); bytes.Equal(query, other) {
		t.Error("two seeds gave one query")
	}
}

func TestBadModelsAreRefused(t *testing.T) {
	for want, model := range map[string]channel.Model{
		"substitution": {Substitution: 1.5},
		"deletion":     {Deletion: math.NaN()},
		"never ends":   {InsertionExtension: 1},
		"two letters":  {Letters: "A"},
		"repeats":      {Letters: "ACA"},
	} {
		if _, err := channel.New(model, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want one about %q", model, err, want)
		}
	}
}

func ExampleChannel_Transmit() {
	flipper, err := channel.New(channel.Model{Substitution: 1, Letters: "01"}, 1)
	if err != nil {
		panic(err)
	}
	query, truth := flipper.Transmit([]byte("00101"))
	fmt.Println(string(query), truth)
	// Output: 11010 5X
}
