package mapper_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bandalign/bandalign/aligner/mapper"
)

func ExampleMapper_MapPair() {
	contig := []byte("GATCACAGGTCTATCACCCTATTAACCACTCACGGGAGCTCTCCATGCATTTGGTATTTTCGTCTGGGGGGTATGCACGCGATAGCATTGCGAGACGCTG")
	reference, err := mapper.NewReference([][]byte{contig}, 1)
	if err != nil {
		log.Fatal(err)
	}
	m, err := mapper.New(reference, mapper.Options{})
	if err != nil {
		log.Fatal(err)
	}
	mates, err := m.MapPair(context.Background(), "pair1", []byte("CACAGGTCTATCACCCTGTTAACCACTCACGGGAGC"), []byte("GTCTCGCAATGCTATCGCGTGCATACCCCCCAGACG"))
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range mates {
		fmt.Println(p.TargetStart, p.Reverse, p.Cigar, p.Quality, p.Proper, p.Optimal)
	}
	// Output:
	// 3 false 17=1X18= 60 true true
	// 60 true 36= 60 true true
}
