// Package shard splits a run's work among separate runs.
package shard

import (
	"fmt"
	"strconv"
	"strings"
)

// Shard is one of several consecutive parts of the work, so the outputs of all
// the parts, in order and without their repeated headers, are the output of a
// single run. The zero value is the whole.
type Shard struct{ index, count int64 }

// Parse reads "i/n", where i counts from 1. The empty string is the whole.
func Parse(text string) (Shard, error) {
	if text == "" {
		return Shard{}, nil
	}
	before, after, _ := strings.Cut(text, "/")
	i, errI := strconv.ParseInt(before, 10, 32)
	n, errN := strconv.ParseInt(after, 10, 32)
	if errI != nil || errN != nil || i < 1 || i > n {
		return Shard{}, fmt.Errorf("--shard takes i/n with i from 1 to n, such as 2/8, not %q", text)
	}
	return Shard{index: i - 1, count: n}, nil
}

// Whole reports whether the shard is all of the work.
func (s Shard) Whole() bool { return s.count <= 1 }

// Range returns the shard's half-open part of total items. Parts differ in size
// by at most one.
func (s Shard) Range(total int) (start, end int) {
	if s.Whole() {
		return 0, total
	}
	size, larger := int64(total)/s.count, int64(total)%s.count
	boundary := func(i int64) int { return int(i*size + min(i, larger)) }
	return boundary(s.index), boundary(s.index + 1)
}
