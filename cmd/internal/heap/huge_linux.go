package heap

import (
	"runtime"
	"runtime/debug"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages has the next size bytes of heap backed by huge pages, where the
// kernel gives them only on request. In a virtual machine, faulting in ordinary
// pages can take longer than aligning what they hold.
//
// The runtime has no switch for this, and drops the advice when it maps memory.
// So it is made to map a block, which is advised and then freed, untouched, for
// later allocations to reuse.
func useHugePages(size int) {
	// Where address space is rationed, the runtime would die of the request.
	probe, err := unix.Mmap(-1, 0, size+size/2, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(probe) != nil {
		return
	}
	// The block must not start a collection of its own while it is live.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	skipToHugePage()
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // It is only advice.
	runtime.GC()
}

// skipped is never touched, and so takes no memory.
var skipped [2][]byte

// skipToHugePage uses up the heap as far as the next huge page's border, since the
// stretch that is already in use can no longer become one.
func skipToHugePage() {
	// No hole in the young heap is so large, so these come from its end.
	const hugePage, large = 2 << 20, 520 << 10
	skipped[0] = make([]byte, large)
	end := uintptr(unsafe.Pointer(&skipped[0][0])) + 2*large
	skipped[1] = make([]byte, large+-end%hugePage)
}
