package render

import (
	"fmt"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/encoding/charmap"
)

// A document is a PDF in the making. It is set in Helvetica, which every reader of
// PDF has, so that the program needs to carry no font.
type document struct{ *fpdf.Fpdf }

// A pen is a style of type, its size in points, and a shade.
type pen struct {
	style string
	size  float64
	shade int
}

// The styles of type, the shades, and the ways to align text.
const (
	regular, bold                          = "", "B"
	black, grey, light, pale, faint, white = 0, 100, 170, 210, 230, 255
	flushLeft, centre, flushRight          = 0, 0.5, 1
)

const (
	pointsPerMillimetre = 72 / 25.4
	// capitalHeight is that of Helvetica's capitals and digits, for type of size 1.
	capitalHeight = 0.71
)

// A box is a part of a page, in millimetres.
type box struct{ left, top, width, height float64 }

// checkText returns an error unless the font has every character of a text.
func checkText(what, text string) error {
	for _, r := range text {
		if _, ok := charmap.Windows1252.EncodeRune(r); !ok || !unicode.IsGraphic(r) {
			return fmt.Errorf("the PDF's font has only the characters of western Europe, and not the %q of the %s", r, what)
		}
	}
	return nil
}

// write sets one line at half the height of a box, in smaller type if it would
// not fit. Its characters must have passed checkText.
func (d document) write(text string, p pen, in box, align float64) {
	var encoded []byte
	for _, r := range text {
		b, _ := charmap.Windows1252.EncodeRune(r)
		encoded = append(encoded, b)
	}
	d.SetFont("Helvetica", p.style, p.size)
	width := d.GetStringWidth(string(encoded))
	if width > in.width {
		p.size, width = p.size*in.width/width, in.width
		d.SetFontSize(p.size)
	}
	d.SetTextColor(p.shade, p.shade, p.shade)
	d.Text(in.left+(in.width-width)*align, in.top+(in.height+capitalHeight*p.size/pointsPerMillimetre)/2, string(encoded))
}
