package compare

import (
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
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

// blocksFile is PAF, SAM or BAM.
func (o *compareOutputs) blocksFile(f flags.Format) (*compareFile, error) {
	if f.ListsTargets && !o.genomes.hasOneTarget() {
		return nil, cmdline.Usagef("%s has one target genome: name it with --reference, or write PAF", f.Name)
	}
	o.listsTarget, o.showsBlocks = f.ListsTargets, true
	// With these tags, plot and paftools know where the mismatches are.
	o.records.CS = o.records.CS || f.Name == "paf"
	o.records.MD = o.records.MD || f.Name != "paf"
	// A record that is a genome has a name of its own already.
	several := !o.genomes.isOnePair() && !o.genomes.eachRecord
	return &compareFile{
		bgzf: f.BGZF, needsUnrelated: f.ListsTargets,
		makeHeader: func() []byte { return f.NewEncoder(o.records).AppendHeader(nil) },
		newEncoder: func() pairEncoder {
			return (&blockEncoder{f.NewEncoder(o.records), f.ListsTargets, several && !o.genomes.plan.Reference, several}).appendBlocks
		},
	}, nil
}

// variantsFile is the VCF of one pair.
func (o *compareOutputs) variantsFile() *compareFile {
	o.listsTarget, o.showsBlocks, o.records.Sample = true, true, o.genomes.names[1]
	newEncoder := func() pairEncoder {
		return func(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error) {
			return AppendVariants(dst, o.records, target, query, &pair.row.Comparison)
		}
	}
	return &compareFile{needsUnrelated: true, makeHeader: func() []byte { return format.NewBlockVCF(o.records).AppendHeader(nil) }, newEncoder: newEncoder}
}

func (e *blockEncoder) appendBlocks(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error) {
	row := &pair.row
	if len(row.Blocks) == 0 && !e.byQuery {
		return dst, nil
	}
	targets, queries := recordsOf(target, row.Target, e.severalTargets), recordsOf(query, row.Query, e.severalQueries)
	var alignments []*format.Alignment
	parts := make([][]*format.Alignment, len(queries))
	for _, b := range row.Blocks {
		a := &format.Alignment{Target: &targets[b.Target], Query: &queries[b.Query], Result: b.Result}
		alignments, parts[b.Query] = append(alignments, a), append(parts[b.Query], a)
	}
	if e.byQuery {
		alignments = nil
		for i := range parts {
			alignments = append(alignments, samRecords(&targets[0], &queries[i], parts[i])...)
		}
	}
	for _, a := range alignments {
		var err error
		if dst, err = e.Append(dst, a); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

// samRecords ranks a query contig's blocks, the best first and primary, and links them.
func samRecords(anyTarget, query *seqio.Record, blocks []*format.Alignment) []*format.Alignment {
	if len(blocks) == 0 {
		return []*format.Alignment{{Target: anyTarget, Query: query, Result: aligner.Result{Alphabet: encode.DNA}}}
	}
	slices.SortStableFunc(blocks, func(a, b *format.Alignment) int { return b.Score - a.Score })
	format.LinkParts(blocks)
	return blocks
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

// AppendVariants appends the rows of a pair's VCF.
func AppendVariants(dst []byte, options *format.Options, target, query *genome.Genome, c *genome.Comparison) (_ []byte, err error) {
	vcf, targets, queries := format.NewBlockVCF(options), recordsOf(target, "", false), recordsOf(query, "", false)
	for i := 0; i < len(c.Blocks) && err == nil; i++ {
		block := &c.Blocks[i]
		dst, err = vcf.Append(dst, &targets[block.Target], &queries[block.Query], block)
	}
	return dst, err
}

// ReferencesOf lists a genome's contigs for a header.
func ReferencesOf(g *genome.Genome, renamed func(from, to string)) *format.References {
	return format.NewReferences(func(yield func(string, []byte) bool) {
		for _, contig := range g.Contigs() {
			if !yield(contig.Name, contig.Letters) {
				return
			}
		}
	}, renamed)
}
