package genome_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/encode"
)

func ExampleComparer_Compare() {
	const (
		first  = "GATCACAGGTCTATCACCCTATTAACCACTCACGGGAGCTCTCCATGCATTTGGTATTTTCGTCTGGGGGGTATGCACGCGATAGCATTGCGAGACGCTG"
		second = "GAGCCGGAGCACCCTATGTCGCAGTATCTGTCTTTGATTCCTGCCTCATCCTATTATTTATCGCACCTACGTTCAATATTACAGGCGAACATACTTACTA"
	)
	target, err := genome.New([]genome.Contig{{Name: "chromosome", Letters: []byte(first + second)}})
	if err != nil {
		log.Fatal(err)
	}
	// A draft in two contigs: one reversed, and one with a SNP.
	query, err := genome.New([]genome.Contig{
		{Name: "a", Letters: encode.AppendReverseComplement(nil, []byte(second))},
		{Name: "b", Letters: []byte(first[:20] + "C" + first[21:])},
	})
	if err != nil {
		log.Fatal(err)
	}
	comparer, err := genome.NewComparer(genome.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := comparer.Compare(context.Background(), target, query)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("identity %.3f, %d SNP\n", result.Identity, result.SNPs)
	for _, block := range result.Blocks {
		fmt.Println(query.Contigs()[block.Query].Name, block.TargetStart, block.Reverse, block.Cigar)
	}
	// Output:
	// identity 0.995, 1 SNP
	// b 0 false 20=1X79=
	// a 100 true 100=
}
