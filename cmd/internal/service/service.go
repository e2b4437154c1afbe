// Package service answers the calls of the Python package. It takes options as the commands take flags, and so
// shares their defaults and messages. Requests are plain values, and may have come from another process.
package service

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Request is one call.
type Request struct {
	// Operation is "open KIND", "close", "text", or a method of the resource that Handle names.
	Operation string
	Handle    int64
	// Number and Items are its arguments. Items are only borrowed for the call.
	Number int64
	Items  [][]byte
}

// resource is what Python holds by a handle. It is safe for concurrent use.
type resource interface {
	serve(ctx context.Context, r *Request, out *reply) error
}

// openers take the words of options, and the sequences that their resource keeps.
var openers = map[string]func(ctx context.Context, options []string, sequences [][]byte) (resource, error){
	"open aligner": openAligner, "open targets": openTargets, "open patterns": openPatterns,
	"open reference": openReference, "open genome": openGenome,
}

var (
	resources  sync.Map
	lastHandle atomic.Int64
)

type opened struct {
	resource
	// letters counts those that it keeps.
	letters int
}

// Letters counts those of the items.
func (r *Request) Letters() (n int) {
	for _, item := range r.Items {
		n += len(item)
	}
	return n
}

// IsQuick reports whether a request is sure to end too soon for anyone to interrupt it.
func (r *Request) IsQuick() bool {
	const mostLetters = 1 << 15
	switch r.Operation {
	case "align", "distance":
		return r.Letters() <= mostLetters
	case "map":
		known, _ := resources.Load(r.Handle)
		o, _ := known.(opened)
		genome, ok := o.resource.(*reference)
		return ok && genome.isBounded && r.Letters() <= mostLetters
	}
	return false
}

// Answer appends the reply to a request: a value, or a failure. It never panics.
func Answer(ctx context.Context, dst []byte, r *Request) (answer []byte) {
	out := reply(dst)
	defer func() {
		if cause := recover(); cause != nil {
			out = dst
			out.failure(tagInternalError, fmt.Sprintf("internal error in bandalign: %v\n%s", cause, debug.Stack()))
		}
		answer = out
	}()
	if err := r.serve(ctx, &out); err != nil {
		out = dst
		out.error(err)
	}
	return out
}

func (r *Request) serve(ctx context.Context, out *reply) error {
	if known, ok := resources.Load(r.Handle); ok && r.Operation == "close" {
		closeResource(r.Handle, known.(opened).letters)
		out.none()
		return nil
	} else if ok {
		return known.(opened).serve(ctx, r, out)
	}
	if r.Operation == "text" {
		return serveText(r.Items, out)
	}
	return r.open(ctx, out)
}

// open takes the options, and then the sequences or, if Number is 1, the path of their file. It answers with a
// handle, the names in that file, and a warning that may be empty.
func (r *Request) open(ctx context.Context, out *reply) (err error) {
	var sequences [][]byte
	var names []string
	var warning string
	if r.Number == 1 {
		if names, sequences, warning, err = readFile(ctx, string(r.Items[1])); err != nil {
			return err
		}
	} else {
		for _, item := range r.Items[1:] {
			sequences = append(sequences, bytes.Clone(item))
		}
	}
	made, err := openers[r.Operation](ctx, wordsOf(r.Items[0]), sequences)
	if err != nil {
		return err
	}
	handle := lastHandle.Add(1)
	resources.Store(handle, opened{made, (&Request{Items: sequences}).Letters()})
	out.tuple(3)
	out.int(int(handle))
	out.tuple(len(names))
	for _, name := range names {
		out.text(name)
	}
	out.text(warning)
	return nil
}

// closeResource gives a large one's memory back at once. The collector paces itself by Go's own
// allocations, and would sit on an index while Python ran out of room.
func closeResource(handle int64, letters int) {
	const large = 1 << 20
	if resources.Delete(handle); letters >= large {
		// What waits in a pool outlives one collection.
		runtime.GC()
		debug.FreeOSMemory()
	}
}

func (r *Request) unknown() error { return fmt.Errorf("there is no operation %q", r.Operation) }
