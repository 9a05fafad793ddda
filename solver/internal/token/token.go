// Package token writes a checkpoint of a depth-first search as a resume token,
// and reads one that anybody may have written. A token has, in this order:
//
//   - a byte each for the format, the strategy and TrialSolutions;
//   - eight bytes of the digest;
//   - unsigned varints for the revision, the position, the guesses, the forced
//     assignments, the eliminations, the greatest depth, the count of solutions,
//     and the length of the path;
//   - the values of the path and, unless the count is 0, those of the blanks in
//     the first solution: each less one, in as few bits as the board's side needs;
//   - four bytes of CRC-32 of all before them.
//
// The checksum finds damage. It proves nothing about who made the token.
package token

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

const (
	format = 1
	// The lengths in bytes of the parts before the varints, and after the values.
	headerLength, checksumLength = 11, 4
	// No search counts to maxTotal, and one that starts below it cannot overflow.
	maxTotal = 1 << 62
)

// A Token is a checkpoint, and what tells its search from others on the puzzle.
type Token struct {
	search.Checkpoint
	Strategy uint8
	// TrialSolutions is how many solutions the trial that chose the strategy
	// looked for, or 0 if the caller named it.
	TrialSolutions uint8
}

// A Codec writes and reads the tokens of one puzzle, value order and revision.
type Codec struct {
	model    model.Model
	revision uint64
	digest   uint64
	// width is the number of bits for a value.
	width int
}

// NewCodec returns a codec that shares the model's slices.
func NewCodec(m model.Model, valueOrder []uint8, revision uint64) *Codec {
	return &Codec{model: m, revision: revision, digest: digest(m, valueOrder), width: max(1, bits.Len(uint(m.Side-1)))}
}

// digest hashes all that shapes a trace but its strategy. It is the same for all
// ways to write one puzzle, such as with or without marks that allow every value.
func digest(m model.Model, valueOrder []uint8) uint64 {
	text := append([]byte{byte(m.Side), byte(len(valueOrder))}, valueOrder...)
	for cell, given := range m.Givens {
		text = binary.AppendUvarint(append(text, given), uint64(m.All&^m.Candidates(board.Cell(cell))))
	}
	for _, unit := range m.Units {
		text = append(text, byte(unit.Name.Kind), unit.Name.Number, byte(len(unit.Cells)))
		for _, cell := range unit.Cells {
			text = binary.LittleEndian.AppendUint16(text, uint16(cell))
		}
	}
	hash := fnv.New64a()
	hash.Write(text)
	if m.Variant != nil {
		for _, r := range m.Rules {
			fmt.Fprintf(hash, "%d %d %d %d %d;", r.Kind, r.Cells, r.Number, r.Numbers, r.Table)
		}
	}
	return hash.Sum64()
}

// totals lists the numbers of a checkpoint in the order in which a token has them.
func totals(c *search.Checkpoint) [6]*uint64 {
	return [...]*uint64{&c.Sequence, &c.Guesses, &c.Forced, &c.Eliminations, &c.MaxDepth, &c.Count}
}

// Encode writes a token into the memory of data.
func (c *Codec) Encode(data []byte, t Token) []byte {
	data = append(data[:0], format, t.Strategy, t.TrialSolutions)
	data = binary.LittleEndian.AppendUint64(data, c.digest)
	data = binary.AppendUvarint(data, c.revision)
	for _, total := range totals(&t.Checkpoint) {
		data = binary.AppendUvarint(data, *total)
	}
	w := valueWriter{data: binary.AppendUvarint(data, uint64(len(t.Path))), width: c.width}
	for _, value := range t.Path {
		w.write(value)
	}
	for cell, value := range t.First {
		if c.model.Givens[cell] == 0 {
			w.write(value)
		}
	}
	data = w.finish()
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

var errMalformed = errors.New("is malformed: no search has such numbers")

// Decode reads a token, and checks all of it but that the search can follow its
// path. An error's text completes a sentence that begins "the resume token".
func (c *Codec) Decode(data []byte) (Token, error) {
	if len(data) < headerLength+checksumLength {
		return Token{}, fmt.Errorf("is damaged: %d bytes are too few", len(data))
	}
	if data[0] != format {
		return Token{}, fmt.Errorf("is of format %d, but this version reads only format %d", data[0], format)
	}
	body, checksum := data[:len(data)-checksumLength], data[len(data)-checksumLength:]
	if crc32.ChecksumIEEE(body) != binary.LittleEndian.Uint32(checksum) {
		return Token{}, errors.New("is damaged: its checksum is wrong")
	}
	t := Token{Strategy: body[1], TrialSolutions: body[2]}
	var revision, depth uint64
	rest, fields := body[headerLength:], totals(&t.Checkpoint)
	for _, number := range slices.Concat([]*uint64{&revision}, fields[:], []*uint64{&depth}) {
		value, length := binary.Uvarint(rest)
		if length <= 0 || value >= maxTotal {
			return Token{}, errMalformed
		}
		*number, rest = value, rest[length:]
	}
	switch {
	case revision != c.revision:
		return Token{}, fmt.Errorf("is stale: it is of trace revision %d, not %d", revision, c.revision)
	case binary.LittleEndian.Uint64(body[3:]) != c.digest:
		return Token{}, errors.New("is for another puzzle or another value order")
	case depth == 0, depth > t.MaxDepth, t.MaxDepth > min(t.Guesses, uint64(c.model.Size)), t.Guesses > t.Sequence+1:
		return Token{}, errMalformed
	}
	if err := c.decodeValues(&t.Checkpoint, int(depth), rest); err != nil {
		return Token{}, err
	}
	return t, nil
}

func (c *Codec) decodeValues(to *search.Checkpoint, depth int, data []byte) error {
	r := valueReader{data: data, width: c.width}
	for range depth {
		to.Path = append(to.Path, r.read())
	}
	if to.Count > 0 {
		to.First = slices.Clone(c.model.Givens)
		for cell, given := range c.model.Givens {
			if given == 0 {
				to.First[cell] = r.read()
			}
		}
	}
	if !r.endsHere() {
		return errors.New("is malformed: it has too many values or too few")
	}
	if to.Count > 0 && !c.model.IsSolution(to.First) {
		return errors.New("holds a first solution that does not solve the puzzle")
	}
	return nil
}
