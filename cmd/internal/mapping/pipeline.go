package mapping

import (
	"context"
	"fmt"

	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// pipeline takes batches of fragments through the mapper and an encoder to the output.
type pipeline struct {
	threads   int
	contigs   []seqio.Record
	reference *mapper.Reference
	options   mapper.Options
	format    flags.Format
	records   *format.Options
	out       *sink.File
	reporter  *progress.Reporter
	total     counts
	// isSAM is true if the reads come from SAM or BAM with a header.
	isSAM bool
}

// parcel is a batch on its way through the pipeline.
type parcel struct {
	batch
	encoded []byte
	counts  counts
}

func (p *pipeline) run(ctx context.Context, source *source) error {
	p.isSAM = source.reads.SAMHeader() != ""
	p.records.ReadHeader = input.SAMHeaders(source.reads, source.mates)
	p.out.Header = p.format.NewEncoder(p.records).AppendHeader(nil)
	err := pool.Run(ctx, p.threads, pool.Stages[parcel]{
		Fill:      func(item *parcel) (bool, error) { return source.fill(&item.batch) },
		NewWorker: p.newWorker,
		Drain: func(item *parcel) error {
			p.total.add(item.counts)
			p.reporter.Advance(item.share)
			return p.out.Send(p.reporter, item.encoded)
		},
	})
	if err != nil {
		return err
	}
	return p.out.Send(p.reporter, nil)
}

// worker maps fragments, and encodes them.
type worker struct {
	*pipeline
	mapper     *mapper.Mapper
	encoder    format.Encoder
	alignments [2]format.Alignment
	mappings   [2]format.Mapping
}

func (p *pipeline) newWorker(int) (func(context.Context, *parcel) error, error) {
	m, err := mapper.New(p.reference, p.options)
	w := &worker{pipeline: p, mapper: m, encoder: p.format.NewEncoder(p.records)}
	return func(ctx context.Context, item *parcel) error {
		item.encoded, item.counts = item.encoded[:0], counts{}
		return item.each(func(reads []seqio.Record) error { return w.take(ctx, reads, item) })
	}, err
}

// nowhere is the target of an unmapped read.
var nowhere = seqio.Record{Name: "*"}

func (w *worker) take(ctx context.Context, reads []seqio.Record, item *parcel) (err error) {
	var placements [2]mapper.Placement
	if len(reads) == 1 {
		// Only in SAM and BAM is the suffix sure to mean a mate.
		if name := reads[0].Name; w.isSAM && format.TemplateName(name) != name {
			w.reporter.Warn("the mate of %s is not beside it, so it is mapped alone, as are others like it; run samtools collate first", name)
		}
		placements[0], err = w.mapper.Map(ctx, reads[0].Name, reads[0].Letters)
	} else {
		placements, err = w.mapper.MapPair(ctx, format.TemplateName(reads[0].Name), reads[0].Letters, reads[1].Letters)
	}
	if err != nil {
		return fmt.Errorf("mapping %s: %w", reads[0].Name, err)
	}
	for i := range reads {
		w.alignments[i] = w.alignmentOf(&reads[i], &placements[i], &w.mappings[i])
		if len(reads) == 2 {
			w.alignments[i].Mate, w.alignments[i].SecondMate = &w.alignments[1-i], i == 1
		}
		item.counts.note(&placements[i], len(reads) == 2)
	}
	for i := range reads {
		parts := []*format.Alignment{&w.alignments[i]}
		for j := range placements[i].Supplementary {
			a := w.alignmentOf(&reads[i], &placements[i].Supplementary[j], new(format.Mapping))
			a.Mate, a.SecondMate = parts[0].Mate, parts[0].SecondMate
			parts = append(parts, &a)
		}
		if len(parts) > 1 {
			format.LinkParts(parts)
		}
		for _, a := range parts {
			if item.encoded, err = w.encoder.Append(item.encoded, a); err != nil {
				return err
			}
		}
	}
	return nil
}

// alignmentOf keeps its Mapping in some memory.
func (w *worker) alignmentOf(read *seqio.Record, p *mapper.Placement, memory *format.Mapping) format.Alignment {
	*memory = format.Mapping{Quality: p.Quality, Proper: p.Proper}
	a := format.Alignment{Target: &nowhere, Query: read, Result: p.Result, Mapping: memory}
	if a.Aligned {
		a.Target = &w.contigs[p.Contig]
	}
	return a
}
