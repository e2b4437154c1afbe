package corpus

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// read returns the name of the record and the place in it of each letter that a source hands
// out. Every batch is parsed only after the next two are filled, as in a pool.
func read(t *testing.T, config Config) (letters []string, share float64) {
	t.Helper()
	source, err := Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	var batches [3]Batch
	for filled, taken := 0, 0; ; taken++ {
		for more := true; more && filled < taken+len(batches); {
			if more, err = source.Fill(&batches[filled%len(batches)]); more {
				filled++
			}
		}
		if taken == filled {
			return letters, share
		}
		batch := &batches[taken%len(batches)]
		parts, parseErr := batch.Parts()
		if err != nil || parseErr != nil {
			t.Fatal(err, parseErr)
		}
		for _, part := range parts {
			if part.To-part.From > config.BatchSize {
				t.Errorf("a part has %d letters", part.To-part.From)
			}
			for at := part.From; at < part.To; at++ {
				letters = append(letters, fmt.Sprint(part.Name, at, part.Letters[at]))
			}
		}
		share += batch.Share
	}
}

func TestShardsHandOutEveryLetterOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "text.fa")
	for seed := range uint64(100) {
		random := seqtest.New(seed)
		var file []byte
		var want, got []string
		for record := range 1 + random.IntN(12) {
			file = fmt.Appendf(file, "\n>r%d:\n", record)
			for at := range random.IntN(1 + random.IntN(200)) {
				file = append(file, random.Letters(1)...)
				want = append(want, fmt.Sprint(fmt.Sprintf("r%d:", record), at, file[len(file)-1]))
			}
		}
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}
		config := Config{Path: path, BatchSize: 1 + random.IntN(80), WholeRecords: seed%2 == 0, ListTargets: seed%3 == 0}
		for i, shards := 1, 1+random.IntN(5); i <= shards; i++ {
			config.Shard, _ = shard.Parse(fmt.Sprintf("%d/%d", i, shards))
			letters, share := read(t, config)
			if len(letters) > 0 && (shards > 1 && math.Abs(share-1) > 1e-9 || config.WholeRecords && !strings.Contains(letters[0], ":0 ")) {
				t.Errorf("seed %d: shard %d starts at %s, and its shares sum to %v", seed, i, letters[0], share)
			}
			got = append(got, letters...)
		}
		if strings.Join(got, ",") != strings.Join(want, ",") {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
