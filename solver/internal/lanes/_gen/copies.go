package main

import (
	"fmt"
	"io"
)

// writeCopies writes the functions that move one lane's cells in and out of the
// vectors. They are most of the work outside the kernels, and the compiler does
// not unroll loops.
func writeCopies(w io.Writer) {
	for _, c := range []struct{ signature, statement string }{
		{"save(to *[81]uint16)", "to[%[1]d] = c[%[2]d]"},
		{"restore(from *[81]uint16)", "c[%[2]d] = from[%[1]d]"},
		{"saveThrough(table *[allDigits + 1]uint8, to *[81]uint8)", "to[%[1]d] = table[c[%[2]d]&allDigits]"},
		{"restoreThrough(table *[256]uint16, from *[81]uint8)", "c[%[2]d] = table[from[%[1]d]]"},
	} {
		fmt.Fprintf(w, "\nfunc (c *laneCells) %s {\n", c.signature)
		for cell := range cells.length {
			fmt.Fprintf(w, c.statement+"\n", cell, cell*vectorBytes/2)
		}
		fmt.Fprintln(w, "}")
	}
}
