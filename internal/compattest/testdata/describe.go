// The tests add this file to the sudoku program, released and new, as they build
// it. "sudoku describe" then prints what a script can rely on, a fact to a line.
// It asks the commands themselves, because --help leaves out types.

package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() {
	if len(os.Args) == 2 && os.Args[1] == "describe" {
		root := rootCommand()
		root.InitDefaultHelpCmd()
		root.InitDefaultCompletionCmd()
		describeCommand(root)
		os.Exit(0)
	}
}

func describeCommand(cmd *cobra.Command) {
	path := cmd.CommandPath()
	fmt.Println(path, "is a command")
	for _, alias := range cmd.Aliases {
		fmt.Println(path, "has the alias", alias)
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	cmd.Flags().AddFlagSet(cmd.InheritedFlags())
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { describeFlag(path+" --"+flag.Name, flag) })
	for _, child := range cmd.Commands() {
		describeCommand(child)
	}
}

func describeFlag(name string, flag *pflag.Flag) {
	fmt.Printf("%s has the default %q\n", name, flag.DefValue)
	if flag.NoOptDefVal == "" {
		fmt.Println(name, "needs a value")
	} else {
		fmt.Println(name, "by itself means", flag.NoOptDefVal)
	}
	if flag.Shorthand != "" {
		fmt.Println(name, "has the shorthand", flag.Shorthand)
	}
	// The type "func" says only that the flag has a parser of its own.
	if kind := flag.Value.Type(); kind != "func" {
		fmt.Println(name, "has the type", kind)
	}
	if variable := regexp.MustCompile(`\[(\$\w+)\]`).FindStringSubmatch(flag.Usage); variable != nil {
		fmt.Println(name, "can be set by", variable[1])
	}
	if choices := regexp.MustCompile(`one of: ([\w, -]+)`).FindStringSubmatch(flag.Usage); choices != nil {
		for choice := range strings.FieldsSeq(strings.ReplaceAll(choices[1], ",", " ")) {
			if flag.Value.Set(choice) == nil {
				fmt.Println(name, "takes", choice)
			}
		}
	}
}
