// Package bearer checks bearer tokens, in the same way for both ports.
package bearer

import (
	"crypto/sha256"
	"strings"
)

// Refusal is what a caller without a valid token is told.
const Refusal = `this server needs a valid token: send the header "authorization: Bearer TOKEN"`

// Tokens are the tokens that admit a caller. They are looked up by digest, so
// the time that a look-up takes says nothing about their text.
type Tokens map[[sha256.Size]byte]int

// NewTokens numbers the tokens from 1. An empty one admits nobody.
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
	if token == "" || !strings.EqualFold(scheme, "Bearer") {
		return 0
	}
	return t[sha256.Sum256([]byte(token))]
}
