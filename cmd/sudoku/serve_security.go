package main

import (
	"crypto/tls"
	"crypto/x509"
	"log/slog"
	"sync/atomic"

	"github.com/spf13/pflag"

	"github.com/sudokutrace/sudokutrace/server"
)

// securityFlags name the files that say whom a server admits.
type securityFlags struct {
	cert, key, clientCA, tokens string

	// These hold what the files said when they were last good.
	certificate atomic.Pointer[tls.Certificate]
	authorities atomic.Pointer[x509.CertPool]
	// setTokens puts tokens in force: at first in the settings, later in the server.
	setTokens func([]string) error
	sources   []*source
}

func (f *securityFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.cert, "tls-cert", "", "serve TLS on both ports with the certificate in this PEM `file`")
	flags.StringVar(&f.key, "tls-key", "", "PEM `file` with the key of --tls-cert")
	flags.StringVar(&f.clientCA, "client-ca", "", "admit only clients with a certificate from an authority in this PEM `file`")
	flags.StringVar(&f.tokens, "token-file", "", "admit only calls with one of the bearer tokens in this `file`, one a line")
}

// apply reads the files for the first time, and fills in the settings.
func (f *securityFlags) apply(config *server.Config) error {
	f.setTokens = func(tokens []string) error {
		config.Tokens = tokens
		return nil
	}
	if f.cert != "" || f.key != "" || f.clientCA != "" {
		config.TLS = &tls.Config{GetConfigForClient: f.currentTLS}
		f.sources = append(f.sources, newSource(f.readCertificate, f.cert, f.key))
	}
	if f.clientCA != "" {
		f.sources = append(f.sources, newSource(f.readAuthorities, f.clientCA))
	}
	if f.tokens != "" {
		f.sources = append(f.sources, newSource(f.readTokens, f.tokens))
	}
	for _, s := range f.sources {
		if err := s.load(); err != nil {
			return err
		}
	}
	return nil
}

func (f *securityFlags) currentTLS(*tls.ClientHelloInfo) (*tls.Config, error) {
	config := &tls.Config{Certificates: []tls.Certificate{*f.certificate.Load()}}
	if f.clientCA != "" {
		config.ClientAuth, config.ClientCAs = tls.RequireAndVerifyClientCert, f.authorities.Load()
	}
	return config, nil
}

func (f *securityFlags) readCertificate() error {
	certificates, err := loadCertificate(f.cert, f.key)
	if err == nil {
		f.certificate.Store(&certificates[0])
	}
	return err
}

func (f *securityFlags) readAuthorities() error {
	pool, err := loadAuthorities("--client-ca", f.clientCA)
	if err == nil {
		f.authorities.Store(pool)
	}
	return err
}

func (f *securityFlags) readTokens() error {
	tokens, err := loadTokens(f.tokens)
	if err != nil {
		return err
	}
	return f.setTokens(tokens)
}

// warnIfExposed says what is amiss with a port that other machines can reach.
func (f *securityFlags) warnIfExposed(logger *slog.Logger) {
	switch {
	case f.tokens != "" && f.cert == "":
		logger.Warn("tokens travel in the clear: set --tls-cert and --tls-key, unless a proxy encrypts them")
	case f.tokens == "" && f.clientCA == "":
		logger.Warn("anyone who can reach this port may call it: see --token-file and --client-ca")
	}
}
