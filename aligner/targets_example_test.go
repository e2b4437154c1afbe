package aligner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bandalign/bandalign/aligner"
)

func ExampleAligner_AlignRanked() {
	set := aligner.NewTargetSet([][]byte{
		[]byte("TTTTGATTACCGATTACATTTT"),
		[]byte("CCCCCCCCCCCCCCCCCCCCCC"),
		[]byte("GGGATTACAGATTACAGG"),
	})
	a, err := aligner.New(aligner.Options{Mode: aligner.Infix})
	if err != nil {
		log.Fatal(err)
	}
	hits, err := a.AlignRanked(context.Background(), nil, set, 2, []byte("GATTACAGATTACA"))
	if err != nil {
		log.Fatal(err)
	}
	for _, hit := range hits {
		fmt.Println(hit.Target, hit.TargetStart, hit.Cigar, hit.Optimal)
	}
	// Output:
	// 2 2 14= true
	// 0 4 6=1X7= true
}
