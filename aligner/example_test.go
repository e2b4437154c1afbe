package aligner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bandalign/bandalign/aligner"
)

func ExampleAlign() {
	result, err := aligner.Align(context.Background(), []byte("GATTACAGATTACA"), []byte("GATACAGATTGCA"), aligner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Cigar, result.Edits, result.Optimal)
	// Output: 2=1D8=1X2= 2 true
}

// With a limit, a distant pair ends early, and Optimal says that it is surely beyond.
func ExampleDistance() {
	for _, limit := range []int{3, 2} {
		result, err := aligner.Distance(context.Background(), []byte("kitten"), []byte("sitting"), aligner.Options{MaxCost: &limit})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Aligned, result.Edits, result.Optimal)
	}
	// Output:
	// true 3 true
	// false 0 true
}

// An Aligner keeps its memory from pair to pair.
func ExampleAligner() {
	a, err := aligner.New(aligner.Options{Scoring: aligner.Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2}})
	if err != nil {
		log.Fatal(err)
	}
	for _, query := range []string{"ACGTTGCATGCA", "ACGTATGCA"} {
		result, err := a.Align(context.Background(), []byte("ACGTTGCATGCA"), []byte(query))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Cigar, result.Score)
	}
	// Output:
	// 12= 0
	// 4=3D5= -12
}

// Reads are placed on either strand of a target that is indexed once.
func ExampleAligner_AlignTo() {
	target := aligner.NewTarget([]byte("TTGACCATGCAAGTCCGATAGGCTTAACG"))
	a, err := aligner.New(aligner.Options{Mode: aligner.Infix, Strand: aligner.Both})
	if err != nil {
		log.Fatal(err)
	}
	for _, read := range []string{"CATGCTAGTC", "AAGCCTATCG"} {
		result, err := a.AlignTo(context.Background(), target, []byte(read))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.TargetStart, result.TargetEnd, result.Reverse, result.Cigar)
	}
	// Output:
	// 5 15 false 5=1X4=
	// 15 25 true 10=
}

func ExamplePreset() {
	scoring, err := aligner.Preset("map-ont")
	if err != nil {
		log.Fatal(err)
	}
	options := aligner.Options{Mode: aligner.Local, Scoring: scoring}
	result, err := aligner.Align(context.Background(), []byte("TTTTGATTACATTTT"), []byte("CCGATTACACC"), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.QueryStart, result.QueryEnd, result.Score)
	// Output: 2 9 14
}
