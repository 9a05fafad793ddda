package notation

// A field is a column's value, a JSON string or an XML attribute. Its text may
// hold a puzzle in any form, and so goes through all the stages by itself.

// maxFieldDepth allows for JSON in a column of CSV, and stops there.
const maxFieldDepth = 2

// readField reads the puzzle in a field of a text that lies in depth others.
func readField(field token, hints Hints, depth int) finding {
	if hints.takesAsClean(field.text) {
		return finding{line: field.line, clean: field.text}
	}
	found := failure(errNoPuzzle())
	if depth < maxFieldDepth {
		found = parseOne(field.text, hints, depth+1)
	}
	found.line = field.line
	if found.err == nil {
		return found
	}
	at, cause := field.position, found.err.cause
	if found.err.Line == 1 && found.err.Column > 0 && at.column > 0 {
		at.column += found.err.Column - 1
	}
	if found.err.Line == 0 && len(field.text) < classicSize {
		cause = quote(field.text) + " is not a puzzle"
	}
	return failure(errorAt(at, "%s", cause))
}
