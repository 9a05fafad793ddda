package fpuzzles

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lzstring"
)

// A link may unpack to maxRatio times its length, and to maxUnpacked characters.
// The ratio keeps the time for a text of many links in step with its length.
const maxRatio, maxUnpacked = 100, 1 << 20

// packed matches a payload by itself, in a link to f-puzzles, or in one to
// SudokuPad. It begins with what "{" and a quote are packed to.
var packed = lazy.Regexp(`(?:(?:^|[\s"',;|(<\]]|[?&]load=|fpuz(?:zles)?)(N4Ig[A-Za-z\d+/%]{16,})|f-puzzles\.com/?\?load=([A-Za-z\d+/%]*))`)

// Open returns the reader of links and bare payloads.
func Open(in *format.Input) format.Reader {
	return format.EachMatch(in, "payload or link of f-puzzles", []string{"N4Ig", "?load="}, packed, func(match []string) (format.Puzzle, error) {
		doc, err := unpack(match[1] + match[2])
		if err != nil {
			return format.Puzzle{}, err
		}
		return Read(doc, in.Hints)
	})
}

func unpack(payload string) (format.Value, error) {
	// A link that was put into another has been escaped twice.
	for range 2 {
		if unescaped, err := url.PathUnescape(payload); err == nil {
			payload = unescaped
		}
	}
	doc, err := decode(payload, maxRatio)
	// Some sites turn "//" in a link into "/". Each try costs a whole decoding.
	const mostTries, usualRatio = 64, 16
	for i, tries := 0, 0; i < len(payload) && tries < mostTries && errors.Is(err, lzstring.ErrDamaged); i++ {
		if payload[i] != '/' {
			continue
		}
		if mended, err := decode(payload[:i]+"/"+payload[i:], usualRatio); err == nil {
			return mended, nil
		}
		tries++
	}
	switch {
	case errors.Is(err, lzstring.ErrTooLong):
		return doc, fmt.Errorf("the link unpacks to more than the limit of %d KiB, or of %d times its length", maxUnpacked>>10, maxRatio)
	case err != nil:
		return doc, fmt.Errorf("the puzzle of f-puzzles cannot be unpacked: %w", err)
	case doc.Has("formatVersion"):
		return doc, errors.New("this is Sudoku Maker's packed form, which is not read")
	case doc.Has("cells") && !doc.Has("grid"):
		return doc, errors.New("this is SudokuPad's own packed form, which is not read, since it has drawings in place of rules")
	}
	return doc, nil
}

func decode(payload string, ratio int) (format.Value, error) {
	text, err := lzstring.Unpack(payload, min(ratio*len(payload), maxUnpacked))
	if err != nil {
		return format.Value{}, err
	}
	var doc any
	if json.Unmarshal([]byte(text), &doc) != nil {
		return format.Value{}, lzstring.ErrDamaged
	}
	return valueOf("", doc), nil
}

func valueOf(name string, decoded any) format.Value {
	v := format.Value{Name: name}
	switch decoded := decoded.(type) {
	case nil:
	case float64:
		v.Text = strconv.FormatFloat(decoded, 'f', -1, 64)
	case []any:
		for _, item := range decoded {
			v.Items = append(v.Items, valueOf("", item))
		}
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(decoded)) {
			v.Items = append(v.Items, valueOf(name, decoded[name]))
		}
	default:
		v.Text = fmt.Sprint(decoded)
	}
	return v
}
