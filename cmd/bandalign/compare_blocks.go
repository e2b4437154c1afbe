package main

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
	"github.com/bandalign/bandalign/seqio/vcf"
)

// blockEncoder writes the blocks of compared pairs as alignments.
type blockEncoder struct {
	format.Encoder
	// byQuery groups the records by query contig, as SAM wants, and gives one to
	// each unaligned contig. Otherwise they follow the target.
	byQuery bool
	// Where several genomes are on one side, their contigs' names could clash and
	// are written GENOME#CONTIG.
	severalTargets, severalQueries bool
}

// newBlockEncoder returns nil when no output takes blocks.
func (o *compareOutputs) newBlockEncoder() *blockEncoder {
	f := o.files[0].format
	switch {
	case f.newEncoder == nil:
		return nil
	case f.name == "vcf":
		return &blockEncoder{Encoder: vcf.NewSampleEncoder(o.records, o.genomes.names[1])}
	}
	return &blockEncoder{f.newEncoder(o.records), f.listsTargets, !o.genomes.hasOneTarget(), o.genomes.plan.Len() > 1}
}

func (e *blockEncoder) appendBlocks(dst []byte, row *table.Row, target, query *genome.Genome) ([]byte, error) {
	targets, queries := recordsOf(target, row.Target, e.severalTargets), recordsOf(query, row.Query, e.severalQueries)
	blocks := slices.Clone(row.Blocks)
	// Each query contig's best block is its primary record.
	primaries := make([]*genome.Block, len(queries))
	for i, b := range row.Blocks {
		if primaries[b.Query] == nil || b.Score > primaries[b.Query].Score {
			primaries[b.Query] = &row.Blocks[i]
		}
	}
	if e.byQuery {
		for i, primary := range primaries {
			if primary == nil {
				blocks = append(blocks, genome.Block{Query: i})
			}
		}
		slices.SortStableFunc(blocks, func(a, b genome.Block) int { return cmp.Or(a.Query-b.Query, b.Score-a.Score) })
	}
	for _, b := range blocks {
		var err error
		dst, err = e.Append(dst, &format.Alignment{
			Target: &targets[b.Target], Query: &queries[b.Query], Alphabet: encode.DNA,
			Aligned: b.Aligned, Reverse: b.Reverse, Score: b.Score, Edits: b.Edits, Cigar: b.Cigar,
			TargetStart: b.TargetStart, TargetEnd: b.TargetEnd, QueryStart: b.QueryStart, QueryEnd: b.QueryEnd,
			Supplementary: b.Aligned && b.QueryStart != primaries[b.Query].QueryStart,
		})
		if err != nil {
			return dst, err
		}
	}
	return dst, nil
}

func recordsOf(g *genome.Genome, name string, prefixed bool) []seqio.Record {
	records := make([]seqio.Record, len(g.Contigs()))
	for i, contig := range g.Contigs() {
		if records[i] = (seqio.Record{Name: contig.Name, Letters: contig.Letters}); prefixed {
			records[i].Name = name + "#" + contig.Name
		}
	}
	return records
}

func referencesOf(g *genome.Genome, renamed func(from, to string)) *format.References {
	return format.NewReferences(func(yield func(string, []byte) bool) {
		for _, contig := range g.Contigs() {
			if !yield(contig.Name, contig.Letters) {
				return
			}
		}
	}, renamed)
}
