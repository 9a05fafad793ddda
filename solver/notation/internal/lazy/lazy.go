// Package lazy puts off the compiling of regular expressions until their first
// use. Most runs read only clean lines, and should not pay for the other formats.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that returns the compiled expression.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
