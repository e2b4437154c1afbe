package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/encode"
)

func Example() {
	primers := [][]byte{[]byte("GTGYCAGCMGCCGCGGTAA"), []byte("GGACTACNVGGGTWTCTAAT")}
	patterns, err := search.Compile(primers, search.Options{MaxEdits: 2, Strand: aligner.Both, Ambiguity: encode.Query})
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("TCCGTGCCAGCAGCCGCGGTAATACGGAGGGTGCAAGCAAACAGGATTAGATACCTTGGTAGTCCACGC")
	sites, err := patterns.NewSearcher().Find(context.Background(), text)
	if err != nil {
		log.Fatal(err)
	}
	for _, site := range sites {
		fmt.Println(site.Pattern, site.Reverse, site.TargetStart, site.TargetEnd, site.Cigar)
	}
	// Output:
	// 0 false 3 22 19=
	// 1 true 45 65 10=1X9=
}
