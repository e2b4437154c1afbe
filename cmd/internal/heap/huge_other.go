//go:build !linux

package heap

func useHugePages(...int) (garbage int) { return 0 }
