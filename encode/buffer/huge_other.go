//go:build !linux

package buffer

const hasHugePages = false

func adviseHugePages([]byte) {}
