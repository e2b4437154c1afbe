package heap

import (
	"runtime"
	"runtime/debug"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages allocates blocks of some sizes, and has them and the room bytes after
// them backed by huge pages, where the kernel gives those only on request. In a
// virtual machine, faulting in ordinary pages can take longer than aligning what they
// hold. It returns how much garbage it leaves, all of it untouched.
//
// The runtime has no switch for this, and drops the advice when it maps memory. So
// the blocks make it map memory ahead of need.
func useHugePages(blocks ...int) (garbage int) {
	for _, size := range blocks {
		garbage += size
	}
	// Where address space is rationed, the runtime would die of the requests.
	probe, err := unix.Mmap(-1, 0, 2*garbage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(probe) != nil {
		return 0
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	start := skipToHugePage()
	for _, size := range blocks {
		runtime.KeepAlive(make([]byte, size))
	}
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, uintptr(garbage+room), unix.MADV_HUGEPAGE) // It is only advice.
	return garbage
}

// skipped is never touched, and so takes no memory.
var skipped [2][]byte

// skipToHugePage uses up the heap as far as the next huge page's border, which it
// returns, since the stretch that is already in use can no longer become one.
func skipToHugePage() uintptr {
	// No hole in the young heap is so large, so these come from its end.
	const hugePage, large = 2 << 20, 520 << 10
	skipped[0] = make([]byte, large)
	end := uintptr(unsafe.Pointer(&skipped[0][0])) + 2*large
	skipped[1] = make([]byte, large+-end%hugePage)
	return end + -end%hugePage
}
