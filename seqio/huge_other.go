//go:build !linux

package seqio

func adviseHugePages([]byte) {}
