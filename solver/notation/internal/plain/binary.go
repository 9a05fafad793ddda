package plain

import (
	"errors"
	"fmt"
	"strings"
)

var signatures = []struct{ prefix, kind string }{
	{"PK\x03\x04", "a workbook or zip archive: save it as CSV, or unpack it"},
	{"\xD0\xCF\x11\xE0", "an Office document: save it as CSV or text"},
	{"\x1F\x8B", "gzip: unpack it"},
	{"\x28\xB5\x2F\xFD", "zstd: unpack it"},
	{"\xFD7zXZ", "xz: unpack it"},
	{"BZh91AY", "bzip2: unpack it"},
	{"7z\xBC\xAF", "7-Zip: unpack it"},
	{"PAR1\x15", "Parquet, which is not read: save it as CSV"},
	{"ARROW1\x00", "Arrow, which is not read: save it as CSV"},
	{"\x93NUMPY", "a NumPy array, which is not read: save it as text"},
	{"SQLite format 3", "an SQLite database, which is not read: export it as CSV"},
	{"%PDF-", "a PDF"},
	{"\x89PNG", "an image"},
	{"\xFF\xD8\xFF", "an image"},
}

// CheckText returns an error if a line from the top of a file is not text.
func CheckText(text string) error {
	for _, signature := range signatures {
		if strings.HasPrefix(text, signature.prefix) {
			return fmt.Errorf("the input is binary, not text (%s)", signature.kind)
		}
	}
	controls := 0
	for _, b := range []byte(strings.TrimRight(text, "\x00")) { // exports pad with NUL
		if b < ' ' && !strings.ContainsRune("\a\t\v\f\x1A\x1B", rune(b)) {
			controls++
		}
	}
	if controls > 1 || strings.HasPrefix(text, "\x00") {
		return errors.New("the input is binary, not text")
	}
	return nil
}
