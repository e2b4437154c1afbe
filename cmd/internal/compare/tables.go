package compare

import (
	"io"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

// rowsFile is a table whose lines need no memory of their own.
func rowsFile(header string, lines func(row *table.Row, dst []byte, target, query *genome.Genome) []byte) *compareFile {
	var encode pairEncoder = func(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error) {
		return lines(&pair.row, dst, target, query), nil
	}
	return &compareFile{makeHeader: func() []byte { return []byte(header) }, newEncoder: func() pairEncoder { return encode }}
}

func (o *compareOutputs) tableFile() (*compareFile, error) {
	return rowsFile(table.Header, func(row *table.Row, dst []byte, _, _ *genome.Genome) []byte { return row.Append(dst) }), nil
}

func (o *compareOutputs) contigsFile() (*compareFile, error) {
	f := rowsFile(table.ContigsHeader, (*table.Row).AppendContigs)
	f.needsUnrelated = true
	return f, nil
}

func (o *compareOutputs) phylipFile() (*compareFile, error) {
	switch {
	case !o.genomes.part.Whole():
		return nil, cmdline.Usagef("a shard has too few pairs for a matrix: merge the shards' tables and use --from-table")
	case o.genomes.plan.Reference && !o.genomes.isOnePair():
		return nil, cmdline.Usagef("a matrix of identities needs all pairs, which --reference does not compare; it gives --snp-matrix")
	}
	var matrix table.Matrix
	return &compareFile{
		collect: func(pair *comparedPair) { matrix.Add(&pair.row) },
		finish:  func(w io.Writer) error { return writePHYLIP(w, &matrix, o.reporter) },
	}, nil
}

func (o *compareOutputs) structuralFile(path string) (*compareFile, error) {
	f, err := flags.ChooseFormat(structuralFormats, "", path)
	if err != nil {
		return nil, cmdline.Usagef("--sv writes .vcf, .tsv or .bed, not %s", path)
	}
	o.showsBlocks = true
	switch {
	case f.Name != "vcf" && o.records.SpellStructural:
		return nil, cmdline.Usagef("--sv-letters needs --sv FILE.vcf")
	case f.Name == tableFormat.Name:
		return rowsFile(table.StructuralHeader, (*table.Row).AppendStructural), nil
	case !o.genomes.hasOneTarget():
		return nil, cmdline.Usagef("%s has one target genome: name it with --reference, or write --sv as .tsv", f.Name)
	case f.Name == "bed":
		return structuralBEDFile(), nil
	}
	return o.structuralVCFFile(), nil
}

func structuralBEDFile() *compareFile {
	list := func(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error) {
		pair.bed = pair.row.StructuralBED(target, query)
		return dst, nil
	}
	var lines []table.BEDLine
	return &compareFile{
		newEncoder: func() pairEncoder { return list },
		collect:    func(pair *comparedPair) { lines = append(lines, pair.bed...) },
		finish:     func(w io.Writer) error { return table.WriteBED(w, lines) },
	}
}

func (o *compareOutputs) structuralVCFFile() *compareFile {
	o.listsTarget = true
	var samples []format.StructuralSample
	// The columns are named as in the VCF of small variants.
	names := batch.Namer{}
	if !o.genomes.isOnePair() {
		names.Unique(o.genomes.names[0])
	}
	return &compareFile{
		newEncoder: func() pairEncoder {
			return func(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error) {
				pair.structural = format.NewStructuralSample(o.records, pair.queryName, target, query, &pair.row.Comparison)
				return dst, nil
			}
		},
		collect: func(pair *comparedPair) {
			pair.structural.Name = names.Unique(pair.structural.Name)
			samples = append(samples, pair.structural)
		},
		finish: func(w io.Writer) error {
			text, err := format.AppendSamplesStructuralVCF(nil, o.records, o.target, samples)
			if err == nil {
				_, err = w.Write(text)
			}
			return err
		},
	}
}
