package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// completeWords has the shell offer these words for a flag's value.
func completeWords(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// completeFiles keeps the shell from offering files for the flags that take none.
func completeFiles(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		_, completed := cmd.GetFlagCompletionFunc(flag.Name)
		if takes, _ := pflag.UnquoteUsage(flag); !completed && takes != "" && takes != "file" {
			completeWords(cmd, flag.Name)
		}
	})
}

// unquoteUsages drops the backquotes that name a flag's value in --help, which
// a shell would show as they are.
func unquoteUsages(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { _, flag.Usage = pflag.UnquoteUsage(flag) })
	}
}
