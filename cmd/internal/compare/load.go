package compare

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/seqio"
)

// genomeLoader is the working memory of reading a genome.
type genomeLoader struct {
	genome.Builder
	scanned seqio.Batch
}

func (s *genomeSource) load(index int) (g *genome.Genome, once bool, err error) {
	if s.records != nil {
		g, err = s.records[index].genome()
		return g, false, err
	}
	path := s.paths[index]
	var readErr error
	loader := new(genomeLoader)
	select {
	case loader = <-s.loaders:
	default:
	}
	g, err = loader.Build(func(yield func(genome.Contig) bool) {
		letters := 0
		readErr = s.readFile(path, &loader.scanned, func(_ *seqio.Reader, record *seqio.Record) bool {
			letters += len(record.Letters)
			saveMemory(letters)
			return yield(genome.Contig{Name: strings.Clone(record.Name), Letters: record.Letters})
		})
	})
	// The memory of long contigs is better freed.
	if err == nil && g.Len() < 1<<24 {
		select {
		case s.loaders <- loader:
		default:
		}
	}
	switch {
	case readErr != nil:
		err = readErr
	case err != nil:
		err = fmt.Errorf("%s: %w", input.Name(path), err)
	case g.Len() == 0:
		err = fmt.Errorf("%s holds no sequence", input.Name(path))
	}
	return g, isPipe(path), err
}

// readFile passes each record to use, until that returns false. The next record overwrites it.
func (s *genomeSource) readFile(path string, scanned *seqio.Batch, use func(*seqio.Reader, *seqio.Record) bool) error {
	file, err := input.Open(path)
	if err != nil {
		return err
	}
	defer input.Close(file)
	scanned.Reset()
	for reader := seqio.NewReader(file, input.Name(path), s.reading); reader.More(); scanned.Reset() {
		if _, _, err := reader.Scan(scanned); err != nil {
			return err
		}
		records, err := scanned.Parse()
		if err != nil {
			return reader.Errorf("%w", err)
		}
		if !use(reader, &records[0]) {
			break
		}
	}
	return nil
}

// saveMemory has garbage collected sooner once a genome of so many letters is held. The heap
// is then mostly genomes, which cost the collector nothing, and its usual slack would be large.
func saveMemory(letters int) {
	const large, gcPercent = 1 << 20, 15
	if letters > large && os.Getenv("GOGC") == "" {
		collectSooner.Do(func() { debug.SetGCPercent(gcPercent) })
	}
}

var collectSooner sync.Once
