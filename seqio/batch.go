package seqio

import (
	"bytes"
	"slices"
)

// Batch holds scanned records, from any Readers, until they are parsed. Its zero
// value is empty, and it keeps its memory across Reset.
type Batch struct {
	// text holds each record's tags, header line, letters and qualities, with nothing
	// between them.
	text    []byte
	spans   []span
	records []Record
	parser  *parser
}

// span locates a record in Batch.text.
type span struct {
	tags, start, letters, quality, end int
	fastq                              bool
	// binary is true when the letters may hold bytes outside ASCII.
	binary bool
}

// addSpan returns that of a new record, which starts with its header.
func (b *Batch) addSpan(start int, fastq bool) *span {
	b.spans = append(b.spans, span{})
	record := &b.spans[len(b.spans)-1]
	record.tags, record.start, record.fastq = start, start, fastq
	return record
}

// Reset empties the batch, which ends the life of its records.
func (b *Batch) Reset() { b.text, b.spans, b.records = b.text[:0], b.spans[:0], b.records[:0] }

// Size returns how many bytes of headers, letters and qualities the batch holds.
func (b *Batch) Size() int { return len(b.text) }

// Parse returns the records scanned since Reset, valid until the next Reset.
func (b *Batch) Parse() ([]Record, error) {
	if b.parser == nil && len(b.spans) > 0 {
		b.parser = newParser()
	}
	for first := len(b.records); first < len(b.spans); first = len(b.records) {
		end := first + 1
		for end < len(b.spans) && b.spans[end].fastq == b.spans[first].fastq {
			end++
		}
		b.records = slices.Grow(b.records, end-first)[:end]
		if err := b.parser.parse(b.records[first:], b.text, b.spans[first:end]); err != nil {
			b.parser = nil
			return nil, err
		}
	}
	return b.records, nil
}

// release frees the batch's only record from the batch: by giving up the memory
// when the record nearly fills it, and otherwise by a copy.
func (b *Batch) release(record Record) Record {
	const worthKeeping = 1 << 20
	fills := len(b.text) >= cap(b.text)-cap(b.text)/8
	if !fills {
		record.Letters, record.Quality = bytes.Clone(record.Letters), bytes.Clone(record.Quality)
	}
	if fills || cap(b.text) > worthKeeping {
		b.text, b.records[0] = nil, Record{}
	}
	return record
}
