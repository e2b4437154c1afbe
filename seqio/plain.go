package seqio

import (
	"bytes"

	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// atHeader reports whether the unread text starts with the header of a FASTA or FASTQ record.
func (r *Reader) atHeader() bool {
	return len(r.lines.unread) > 0 && r.lines.unread[0] == r.marker && r.marker != 0 && len(r.header) == 0 && r.sam == nil && r.err == nil
}

// scanPlain is Scan for a record that is at hand as a whole, needs no cleaning and fits the batch's
// memory, as nearly all short ones do. Of any other it takes nothing, and returns a nil name.
func (r *Reader) scanPlain(batch *Batch) (name, letters []byte) {
	if !r.atHeader() {
		return nil, nil
	}
	start := len(batch.text)
	in, out := r.lines.unread, batch.text[start:cap(batch.text)]
	named := ascii.Visible.Copy(out, in)
	titled, word := named, named-1
	for word > 0 && titled < min(len(in), len(out)) && (in[titled] == ' ' || in[titled] == '\t') {
		out[titled] = in[titled]
		word = ascii.Visible.Copy(out[titled+1:], in[titled+1:])
		titled += 1 + word
	}
	if word <= 0 {
		return nil, nil
	}

	// in[read] is where a line should end, and out[written] where the next goes.
	read, written, lines := titled, titled, 1
	for ; read+1 < len(in) && in[read] == '\n' && in[read+1] >= 'A'; lines++ {
		n := ascii.Letters.Copy(out[written:], in[read+1:])
		read, written = read+1+n, written+n
	}
	count, fastq := written-titled, r.marker == '@'
	if read+2 >= len(in) || in[read] != '\n' || count == 0 || count > r.maxLetters {
		return nil, nil
	}
	if fastq && in[read+1] == '+' {
		if read += 2; in[read] != '\n' && bytes.HasPrefix(in[read:], in[1:titled+1]) {
			read += titled - 1
		}
		if in[read] != '\n' || ascii.Visible.Copy(out[written:], in[read+1:]) != count || !hasPrefix(in[read+1+count:], "\n") {
			return nil, nil
		}
		read, written, lines = read+1+count, written+count, lines+2
	} else if fastq || in[read+1] != '>' {
		return nil, nil
	}

	r.records, r.recordLine = r.records+1, r.lines.number+1
	r.lines.unread, r.lines.number = in[read+1:], r.lines.number+lines
	batch.text = batch.text[:start+written]
	record := batch.addSpan(start, fastq)
	record.letters, record.quality, record.end = start+titled, start+titled+count, start+written
	return out[1:named], out[titled : titled+count]
}
