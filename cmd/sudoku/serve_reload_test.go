package main

import (
	"crypto/tls"
	"errors"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// A secret is a folder of files that change as a mounted Secret's do: each is a link
// through "data", which is itself a link that is swapped.
type secret struct {
	t      *testing.T
	folder string
}

// renew takes, for each file of the secret, the path of a file with its new text.
func (s secret) renew(files map[string]string) {
	version := s.t.TempDir()
	for name, from := range files {
		if err := os.Link(from, filepath.Join(version, name)); err != nil {
			s.t.Fatal(err)
		}
		_ = os.Symlink(filepath.Join("data", name), s.path(name)) // It is there already, except the first time.
	}
	if err := errors.Join(os.Symlink(version, s.path("next")), os.Rename(s.path("next"), s.path("data"))); err != nil {
		s.t.Skipf("this system cannot swap links: %v", err)
	}
}

func (s secret) path(name string) string { return filepath.Join(s.folder, name) }

// admits makes a new connection to each port, and returns how many admit the caller.
func (s *served) admits(security *tls.Config, token string) (ports int) {
	service := testserver.Dial(s.t, s.address, client.WithTLS(security), client.WithToken(token), client.WithoutFailover())
	defer service.Close()
	if _, err := service.Solve(s.t.Context(), testboard.Easy, nil); err == nil {
		ports++
	}
	if code, _ := s.get(security, "/metrics", token); code == http.StatusOK {
		ports++
	}
	return ports
}

func (s *served) awaitLines(n int, words string) {
	s.t.Helper()
	testserver.Await(s.t, "the log says "+words, func() bool { return strings.Count(s.log.String(), words) >= n })
}

func TestServeTakesUpRenewedFiles(t *testing.T) {
	const bothPorts, sources = 2, 3
	oldCA, newCA := testcert.NewAuthority(t), testcert.NewAuthority(t)
	filesOf := func(authority *testcert.Authority, token string) map[string]string {
		pair := authority.Issue(t)
		return map[string]string{"cert": pair.CertFile, "key": pair.KeyFile, "ca": authority.File, "tokens": tokenFile(t, token)}
	}
	mounted := secret{t, t.TempDir()}
	mounted.renew(filesOf(oldCA, "old"))
	s := startServe(t, nil, "--tls-cert", mounted.path("cert"), "--tls-key", mounted.path("key"),
		"--client-ca", mounted.path("ca"), "--token-file", mounted.path("tokens"))
	// This member trusts both authorities, and tries to resume its old session.
	oldMember, newMember := oldCA.Config(t), newCA.Config(t)
	oldMember.RootCAs, oldMember.ClientSessionCache = oldCA.Pool.Clone(), tls.NewLRUClientSessionCache(1)
	if pem, err := os.ReadFile(newCA.File); err != nil || !oldMember.RootCAs.AppendCertsFromPEM(pem) {
		t.Fatal("cannot read the new authority:", err)
	}
	if ports := s.admits(oldMember, "old"); ports != bothPorts {
		t.Fatalf("at first, %d ports admit the member", ports)
	}

	mounted.renew(filesOf(newCA, "new"))
	s.awaitLines(sources, "msg=reloaded")
	wantOnlyTheNew := func(when string) {
		t.Helper()
		got := [...]int{s.admits(oldMember, "new"), s.admits(newMember, "old"), s.admits(newMember, "new")}
		if got != [...]int{0, 0, bothPorts} {
			t.Errorf("%s, the ports that admit the old member, the old token and the new pair are %v", when, got)
		}
	}
	wantOnlyTheNew("after the renewal")

	empty := tokenFile(t, "")
	mounted.renew(map[string]string{"cert": empty, "key": empty, "ca": empty, "tokens": empty})
	s.awaitLines(sources, "cannot reload")
	wantOnlyTheNew("after bad files")
	s.terminate()
}

func TestServeReloadsOnSIGHUP(t *testing.T) {
	s := startServe(t, nil, "--token-file", tokenFile(t, "secret"))
	if err := s.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	s.awaitLines(1, "msg=reloaded") // The file has not changed, so only the signal can cause this.
	s.terminate()
}

func TestFileIsLoadedOnceItStandsStill(t *testing.T) {
	path, loads := tokenFile(t, "old"), 0
	watched := newSource(func() error {
		loads++
		return nil
	}, path)
	for i, step := range []struct {
		text  string
		loads int
	}{{"old", 0}, {"ne", 0}, {"new", 0}, {"new", 1}, {"new", 1}} {
		if err := os.WriteFile(path, []byte(step.text), 0o600); err != nil {
			t.Fatal(err)
		}
		watched.refresh(slog.New(slog.DiscardHandler), false)
		if loads != step.loads {
			t.Errorf("after look %d, the file has been loaded %d times", i+1, loads)
		}
	}
}
