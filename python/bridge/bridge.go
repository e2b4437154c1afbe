// The bridge is the Python extension bandalign._native. Its Go half hands requests to package service, and its
// C half turns Python's objects into requests and replies into objects. It is a module of its own, so that the
// library and the command need no C compiler, and its path is under cmd, so that it may import the service.
package main

/*
#cgo CFLAGS: -DPy_LIMITED_API=0x030B0000 -fvisibility=hidden
#cgo darwin LDFLAGS: -undefined dynamic_lookup
#include "request.h"
*/
import "C"

import (
	"context"
	"runtime/cgo"
	"sync"
	"time"
	"unsafe"

	"github.com/bandalign/bandalign/cmd/internal/service"
)

// scratch is the memory of one call.
type scratch struct {
	request service.Request
	reply   []byte
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// job is a call that runs on its own goroutine, so that Python's thread can look for signals.
type job struct {
	cancel context.CancelFunc
	reply  chan *C.char
}

func view(s C.span) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(s.start)), s.size) }

// answer returns the reply in memory that C must free, and uses up the scratch.
func (s *scratch) answer(ctx context.Context) *C.char {
	const worthKeeping = 1 << 16
	s.reply = service.Answer(ctx, s.reply[:0], &s.request)
	reply := C.CBytes(s.reply)
	if clear(s.request.Items); max(len(s.reply), len(s.request.Items)) <= worthKeeping {
		scratches.Put(s)
	}
	return (*C.char)(reply)
}

// bandalignStart sets the reply of a quick request, and the job of any other.
//
//export bandalignStart
func bandalignStart(r *C.request) {
	s := scratches.Get().(*scratch)
	operation, items := view(r.operation), s.request.Items[:0]
	for _, item := range unsafe.Slice(r.items, r.count) {
		items = append(items, view(item))
	}
	s.request = service.Request{Operation: unsafe.String(&operation[0], len(operation)), Handle: int64(r.handle), Number: int64(r.number), Items: items}
	if s.request.IsQuick() {
		r.reply = s.answer(context.Background())
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	j := job{cancel, make(chan *C.char, 1)}
	r.job = C.uintptr_t(cgo.NewHandle(j))
	go func() { j.reply <- s.answer(ctx) }()
}

// bandalignWait sets the reply of a request's job if that comes soon. It cancels the job first if told to.
//
//export bandalignWait
func bandalignWait(r *C.request, cancel C.int) {
	const patience = 50 * time.Millisecond
	handle := cgo.Handle(r.job)
	j := handle.Value().(job)
	if cancel != 0 {
		j.cancel()
	}
	select {
	case r.reply = <-j.reply:
		j.cancel()
		handle.Delete()
	case <-time.After(patience):
	}
}

func main() {}
