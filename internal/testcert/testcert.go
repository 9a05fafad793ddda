// Package testcert makes certificates for tests of TLS on loopback.
package testcert

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// An Authority issues certificates. No two authorities trust each other.
type Authority struct {
	// File is the path of the authority's certificate, and Pool holds the same.
	File string
	Pool *x509.CertPool

	signer tls.Certificate
}

// A Pair is a certificate with its key, in memory and in PEM files.
type Pair struct {
	tls.Certificate
	CertFile, KeyFile string
}

// NewAuthority returns an authority whose files last until the test ends.
func NewAuthority(tb testing.TB) *Authority {
	tb.Helper()
	pair := sign(tb, &x509.Certificate{IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign}, nil)
	pool := x509.NewCertPool()
	pool.AddCert(pair.Leaf)
	return &Authority{File: pair.CertFile, Pool: pool, signer: pair.Certificate}
}

// Issue returns a pair that suits a client, or a server on loopback.
func (a *Authority) Issue(tb testing.TB) Pair {
	tb.Helper()
	return sign(tb, &x509.Certificate{
		DNSNames:    []string{"localhost"},
		IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1), net.IPv6loopback},
		KeyUsage:    x509.KeyUsageDigitalSignature,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth},
	}, &a.signer)
}

// Config returns settings for a client or a server, which present a new
// certificate and trust this authority. For mutual TLS, a server also sets ClientAuth.
func (a *Authority) Config(tb testing.TB) *tls.Config {
	tb.Helper()
	return &tls.Config{Certificates: []tls.Certificate{a.Issue(tb).Certificate}, RootCAs: a.Pool, ClientCAs: a.Pool}
}

// sign makes a key, and a certificate for it from a template. Without an issuer,
// the certificate is self-signed.
func sign(tb testing.TB, template *x509.Certificate, issuer *tls.Certificate) Pair {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	template.Subject = pkix.Name{CommonName: rand.Text()}
	template.NotBefore, template.NotAfter = time.Now().Add(-time.Hour), time.Now().Add(24*time.Hour)
	if issuer == nil {
		issuer = &tls.Certificate{Leaf: template, PrivateKey: key}
	}
	certDER, err := x509.CreateCertificate(rand.Reader, template, issuer.Leaf, key.Public(), issuer.PrivateKey)
	check(err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(key)
	check(err)

	dir := tb.TempDir()
	pair := Pair{CertFile: filepath.Join(dir, "cert.pem"), KeyFile: filepath.Join(dir, "key.pem")}
	check(os.WriteFile(pair.CertFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certDER}), 0o600))
	check(os.WriteFile(pair.KeyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}), 0o600))
	pair.Certificate, err = tls.LoadX509KeyPair(pair.CertFile, pair.KeyFile)
	check(err)
	return pair
}
