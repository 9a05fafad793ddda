// Package enum names the values of small enumerations.
package enum

import "fmt"

// Name returns a value's entry in names, or its type and number if it has none.
func Name[E ~uint8](value E, names []string) string {
	if int(value) < len(names) && names[value] != "" {
		return names[value]
	}
	return fmt.Sprintf("%T(%d)", value, uint8(value))
}
