package main

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
)

// readText undoes the byte-order mark and the UTF-16 that Windows may save with.
func readText(flag, path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err == nil {
		text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return text, nil
}

func loadCertificate(certPath, keyPath string) ([]tls.Certificate, error) {
	if certPath == "" || keyPath == "" {
		return nil, errors.New("a certificate needs both --tls-cert and --tls-key")
	}
	cert, certErr := readText("--tls-cert", certPath)
	key, keyErr := readText("--tls-key", keyPath)
	if err := errors.Join(certErr, keyErr); err != nil {
		return nil, err
	}
	pair, err := tls.X509KeyPair(cert, key)
	if err != nil {
		return nil, fmt.Errorf("--tls-cert and --tls-key: %w", err)
	}
	return []tls.Certificate{pair}, nil
}

func loadAuthorities(flag, path string) (*x509.CertPool, error) {
	text, err := readText(flag, path)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(text) {
		return nil, fmt.Errorf("%s: %s holds no PEM certificate", flag, path)
	}
	return pool, nil
}

// loadTokens returns at least one token, unless no file is named.
func loadTokens(path string) ([]string, error) {
	if path == "" {
		return nil, nil
	}
	text, err := readText("--token-file", path)
	if err != nil {
		return nil, err
	}
	var tokens []string
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		if err := bearer.Check(line); err != nil {
			return nil, fmt.Errorf("--token-file: %s:%d: %w", path, i+1, err)
		}
		tokens = append(tokens, line)
	}
	if len(tokens) == 0 { // With no token, a server would admit everyone.
		return nil, fmt.Errorf("--token-file: %s holds no token", path)
	}
	return tokens, nil
}
