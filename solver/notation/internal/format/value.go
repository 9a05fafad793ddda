package format

import (
	"slices"
	"strings"
)

// A Value is a scalar, a list or an object of a document. Rules that list cells
// come as one, since their structure matters.
type Value struct {
	// Name is set for the member of an object.
	Name string
	// Text is that of a scalar. It is empty for null.
	Text  string
	Items []Value
}

// Has reports whether an object has a member.
func (v Value) Has(name string) bool { return v.Get(name).Name != "" }

// Get returns the member that has the first of some names, or the zero Value.
func (v Value) Get(names ...string) Value {
	for _, name := range names {
		if i := slices.IndexFunc(v.Items, func(item Value) bool { return item.Name == name }); i >= 0 {
			return v.Items[i]
		}
	}
	return Value{}
}

// IsEmpty reports whether a value is missing, null or false, or has nothing in it.
func (v Value) IsEmpty() bool { return len(v.Items) == 0 && (v.Text == "" || v.Text == "false") }

// Texts returns the items of a list, or the words of a scalar.
func (v Value) Texts() []string {
	texts := strings.Fields(v.Text)
	for _, item := range v.Items {
		texts = append(texts, item.Text)
	}
	return texts
}
