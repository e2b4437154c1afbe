package format

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/aligner/genome/cohort"
)

const cohortDeclarations = `##INFO=<ID=AC,Number=A,Type=Integer,Description="Samples that have each ALT allele">
##INFO=<ID=AN,Number=1,Type=Integer,Description="Samples whose allele is known">
`

// WriteCohortVCF writes a VCF 4.2 with a haploid column for each sample. Options.References must
// list the cohort's reference.
func WriteCohortVCF(w io.Writer, options *Options, c *cohort.Cohort) error {
	names, err := options.References.namesOf(c.Reference())
	if err != nil {
		return err
	}
	if _, err := w.Write(appendVCFHeader(nil, options, cohortDeclarations, c.Names()[1:]...)); err != nil {
		return err
	}
	var line []byte
	for site := range c.Sites() {
		counts, known := make([]int, len(site.Alleles)), 0
		for _, genotype := range site.Genotypes {
			if genotype != cohort.Unknown {
				counts[genotype]++
				known++
			}
		}
		line = fmt.Appendf(line[:0], "%s\t%d\t.\t%s\t%s\t.\tPASS\tAC=", names[site.Contig], site.Position+1, site.Alleles[0], strings.Join(site.Alleles[1:], ","))
		for _, count := range counts[1:] {
			line = fmt.Appendf(line, "%d,", count)
		}
		line = fmt.Appendf(line[:len(line)-1], ";AN=%d\tGT", known)
		for _, genotype := range site.Genotypes {
			if line = append(line, '\t'); genotype == cohort.Unknown {
				line = append(line, '.')
			} else {
				line = strconv.AppendInt(line, int64(genotype), 10)
			}
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}
