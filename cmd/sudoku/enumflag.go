package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/sudokutrace/sudokutrace/solver/human"
)

// An enum is one of the API's, whose zero value is "unspecified".
type enum interface {
	~int32
	protoreflect.Enum
}

// choices returns an enum's values but the zero.
func choices[E enum]() []E {
	var all []E
	for values, i := E(0).Descriptor().Values(), 1; i < values.Len(); i++ {
		all = append(all, E(values.Get(i).Number()))
	}
	return all
}

// word turns STRATEGY_NAKED_SINGLES into "naked-singles".
func word[E enum](value E) string {
	_, name, _ := strings.Cut(fmt.Sprint(value), "_")
	return strings.ReplaceAll(strings.ToLower(name), "_", "-")
}

// enumFlag adds a flag that takes, and completes, the words of an enum.
func enumFlag[E enum](cmd *cobra.Command, target *E, name, byDefault string) {
	var words []string
	for _, value := range choices[E]() {
		words = append(words, word(value))
	}
	list := strings.Join(words, ", ")
	cmd.Flags().Func(name, fmt.Sprintf("the `name` of one of: %s (default: %s)", list, byDefault), func(text string) error {
		i := slices.Index(words, strings.ReplaceAll(strings.ToLower(text), "_", "-"))
		if i < 0 {
			return fmt.Errorf("choose one of %s", list)
		}
		*target = choices[E]()[i]
		return nil
	})
	completeWords(cmd, name, words...)
}

// techniqueFlag adds --technique, which completes the names of techniques. The
// service judges the name, since it may know more of them.
func techniqueFlag(cmd *cobra.Command, target *string, usage string) {
	cmd.Flags().Func("technique", usage, func(name string) error {
		*target = strings.ToLower(name)
		return nil
	})
	var names []string
	for _, technique := range human.Techniques() {
		names = append(names, string(technique))
	}
	completeWords(cmd, "technique", names...)
}
