// Package bearer checks bearer tokens, in the same way for both ports and for
// the client.
package bearer

import (
	"crypto/sha256"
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
type Tokens map[[sha256.Size]byte]int

// NewTokens numbers the tokens from 1.
func NewTokens(list []string) Tokens {
	tokens := make(Tokens, len(list))
	for i, token := range list {
		tokens[sha256.Sum256([]byte(token))] = i + 1
	}
	return tokens
}

// Find returns the number of the token in an Authorization header, or 0.
func (t Tokens) Find(header string) int {
	scheme, token, _ := strings.Cut(header, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return 0
	}
	return t[sha256.Sum256([]byte(token))]
}
