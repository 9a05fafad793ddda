package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/sudokutrace/sudokutrace/internal/promise"
)

func TestFlagsKeepTheirPromise(t *testing.T) {
	var offered []string
	for _, cmd := range rootCommand().Commands() {
		offered = append(offered, cmd.Name())
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			line := cmd.Name() + " --" + flag.Name
			if flag.NoOptDefVal == "" {
				line += " VALUE"
			}
			offered = append(offered, line)
		})
		if !strings.Contains(cmd.Example, "sudoku "+cmd.Name()) {
			t.Errorf("the help of %s has no example", cmd.Name())
		}
	}
	promise.Check(t, "testdata/promised.list", offered)
}
