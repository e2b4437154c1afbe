package seqio

import "golang.org/x/sys/unix"

// adviseHugePages asks for huge pages, with which filling a chromosome's worth of
// fresh memory is several times quicker, above all in a virtual machine.
func adviseHugePages(memory []byte) {
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // It is only advice.
}
