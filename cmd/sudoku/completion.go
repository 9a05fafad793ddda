package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// completeWords has the shell offer these words for a flag's value.
func completeWords(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// prepareCompletion keeps the shell from offering files for the flags that take
// none, and from showing the backquotes that name a flag's value in --help.
func prepareCompletion(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			var takes string
			takes, flag.Usage = pflag.UnquoteUsage(flag)
			if _, completed := cmd.GetFlagCompletionFunc(flag.Name); !completed && takes != "" && takes != "file" {
				completeWords(cmd, flag.Name)
			}
		})
	}
}
