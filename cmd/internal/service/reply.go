package service

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"math"
	"syscall"

	"github.com/bandalign/bandalign/aligner"
)

// reply is values, each a tag and then any bytes of its own. Numbers have eight, the lowest first. python/bridge/reply.c reads it.
type reply []byte

const (
	tagNone, tagTrue, tagFalse = 'N', 'T', 'F'
	tagInt, tagFloat           = 'i', 'f'
	// Text has the number of its bytes first, and a tuple that of its values.
	tagText, tagTuple = 's', '('
	// A failure is a tag and then one value: the message or, for the system's, a tuple of errno, message and path.
	tagValueError, tagSystemError, tagInternalError = 'V', 'O', 'R'
)

func (r *reply) tagged(tag byte, n uint64) { *r = binary.LittleEndian.AppendUint64(append(*r, tag), n) }

func (r *reply) none()           { *r = append(*r, tagNone) }
func (r *reply) int(n int)       { r.tagged(tagInt, uint64(n)) }
func (r *reply) float(x float64) { r.tagged(tagFloat, math.Float64bits(x)) }
func (r *reply) tuple(n int)     { r.tagged(tagTuple, uint64(n)) }

func (r *reply) bool(holds bool) {
	if holds {
		*r = append(*r, tagTrue)
	} else {
		*r = append(*r, tagFalse)
	}
}

func (r *reply) text(text string) {
	r.tagged(tagText, uint64(len(text)))
	*r = append(*r, text...)
}

func (r *reply) failure(tag byte, message string) {
	*r = append(*r, tag)
	r.text(message)
}

func (r *reply) error(err error) {
	path, isPath := errors.AsType[*fs.PathError](err)
	errno, isErrno := errors.AsType[syscall.Errno](err)
	if !isPath || !isErrno {
		r.failure(tagValueError, err.Error())
		return
	}
	*r = append(*r, tagSystemError)
	r.tuple(3)
	r.int(int(errno))
	r.text(errno.Error())
	r.text(path.Path)
}

// intIf writes None for a figure that there is not.
func (r *reply) intIf(exists bool, n int) {
	if exists {
		r.int(n)
	} else {
		r.none()
	}
}

// result has the fields of Python's Result, in their order.
func (r *reply) result(a *aligner.Result) {
	r.tuple(10)
	r.intIf(a.Aligned, a.Score)
	r.intIf(a.Aligned, a.Edits)
	r.bool(a.Optimal)
	r.bool(a.Aligned)
	if a.Aligned {
		r.text(strandOf(a.Reverse))
	} else {
		r.none()
	}
	for _, position := range [...]int{a.TargetStart, a.TargetEnd, a.QueryStart, a.QueryEnd} {
		r.intIf(a.Aligned, position)
	}
	r.tagged(tagText, 0)
	start := len(*r)
	*r, _ = a.Cigar.AppendText(*r) // It never fails.
	binary.LittleEndian.PutUint64((*r)[start-8:], uint64(len(*r)-start))
}

func strandOf(reverse bool) string {
	if reverse {
		return "-"
	}
	return "+"
}
