package main

import (
	"fmt"
	"runtime/debug"

	"github.com/sudokutrace/sudokutrace/solver"
)

// version returns the version that the Go toolchain stamped on the program.
func version() string {
	built := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		built = info.Main.Version
	}
	return fmt.Sprintf("%s, trace revision %d", built, solver.Revision)
}
