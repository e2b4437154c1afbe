//go:build !noasm

package frontier

//go:noescape
func sweepAntiDiagonalsNEON(frontier, query0, query1, target0, target1 *byte, width, count int) (rise int)
