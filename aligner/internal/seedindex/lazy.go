package seedindex

import (
	"context"
	"sync"
)

// Lazy is an Index that is built on first need. It is safe for concurrent use.
type Lazy struct {
	mutex sync.Mutex
	index *Index
}

// Get returns the index of contigs, which must be the same in every call. After an error the next call tries again.
func (l *Lazy) Get(ctx context.Context, contigs [][]byte, threads int) (*Index, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.index == nil {
		index, err := New(ctx, contigs, Sampler{}, threads)
		if err != nil {
			return nil, err
		}
		l.index = index
	}
	return l.index, nil
}
