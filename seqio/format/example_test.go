package format_test

import (
	"context"
	"fmt"
	"log"
	"maps"
	"strings"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

func ExampleNewSAM() {
	target := seqio.Record{Name: "ref", Letters: []byte("GATTACAGATTACA")}
	query := seqio.Record{Name: "read", Letters: []byte("GATACAGATTGCA")}
	result, err := aligner.Align(context.Background(), target.Letters, query.Letters, aligner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	targets := maps.All(map[string][]byte{target.Name: target.Letters})
	encoder := format.NewSAM(&format.Options{References: format.NewReferences(targets, nil)})
	text, err := encoder.Append(encoder.AppendHeader(nil), &format.Alignment{Target: &target, Query: &query, Result: result})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(strings.ReplaceAll(string(text), "\t", " "))
	// Output:
	// @HD VN:1.6 SO:unsorted GO:query
	// @SQ SN:ref LN:14
	// @PG ID:bandalign PN:bandalign
	// read 0 ref 1 60 2M1D11M * 0 0 GATACAGATTGCA * NM:i:2 AS:i:-2 de:f:0.142857 op:A:Y
}
