// Package bearer checks bearer tokens, in the same way for both ports and for
// the client.
package bearer

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"strings"
)

// Refusal is what a caller without a valid token is told.
const Refusal = `this server needs a valid token: send the header "authorization: Bearer TOKEN"`

// Check refuses a token that a header could not carry. Its error does not quote it.
func Check(token string) error {
	if token == "" || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("a token must be one or more printable ASCII characters, with no spaces")
	}
	return nil
}

// Tokens are the tokens that admit a caller. They are looked up by digest, so
// the time that a look-up takes says nothing about their text.
type Tokens map[[sha256.Size]byte]uint64

// NewTokens gives each token a number other than 0. It comes from the digest, so it
// stays the same when the list changes.
func NewTokens(list []string) Tokens {
	tokens := make(Tokens, len(list))
	for _, token := range list {
		digest := sha256.Sum256([]byte(token))
		tokens[digest] = binary.BigEndian.Uint64(digest[:]) | 1
	}
	return tokens
}

// Find returns the number of the token in an Authorization header, or 0.
func (t Tokens) Find(header string) uint64 {
	scheme, token, _ := strings.Cut(header, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return 0
	}
	return t[sha256.Sum256([]byte(token))]
}
