package buffer

import "golang.org/x/sys/unix"

const hasHugePages = true

func adviseHugePages(memory []byte) {
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // It is only advice.
}
