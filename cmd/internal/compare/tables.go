package compare

import (
	"io"

	"github.com/bandalign/bandalign/aligner/genome"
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
	case f.Name == tableFormat.Name:
		return rowsFile(table.StructuralHeader, (*table.Row).AppendStructural), nil
	case !o.genomes.hasOneTarget():
		return nil, cmdline.Usagef("%s has one target genome: name it with --reference, or write --sv as .tsv", f.Name)
	case f.Name == "bed":
		return rowsFile("", (*table.Row).AppendStructuralBED), nil
	}
	o.listsTarget = true
	name := func(dst []byte, pair *comparedPair, _, query *genome.Genome) ([]byte, error) {
		pair.structural = pair.structural[:0]
		for _, v := range pair.row.Structural {
			pair.structural = append(pair.structural, format.Structural{StructuralVariant: v, QueryGenome: pair.queryName, QueryContig: query.Contigs()[v.Query.Contig].Name})
		}
		return dst, nil
	}
	var variants []format.Structural
	return &compareFile{
		newEncoder: func() pairEncoder { return name },
		collect:    func(pair *comparedPair) { variants = append(variants, pair.structural...) },
		finish: func(w io.Writer) error {
			text, err := format.AppendStructuralVCF(nil, o.records, o.target, variants)
			if err == nil {
				_, err = w.Write(text)
			}
			return err
		},
	}, nil
}
