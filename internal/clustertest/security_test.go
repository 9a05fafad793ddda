package clustertest

import (
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
)

const token = "s3cret"

func TestCommandLineCredentials(t *testing.T) {
	ca, stranger := testcert.NewAuthority(t), testcert.NewAuthority(t)
	own, user, intruder := ca.Issue(t), ca.Issue(t), stranger.Issue(t)
	tokens, wrong := writeFile(t, "# for tests\n"+token+"\nanother\n"), writeFile(t, token+"-wrong")
	serveTLS := []string{"--tls-cert", own.CertFile, "--tls-key", own.KeyFile}
	plain, secure := startReplica(t, "--token-file", tokens).address, startReplica(t, serveTLS...).address
	mutual := startReplica(t, append(serveTLS, "--client-ca", ca.File, "--token-file", tokens)...).address

	type words = []string
	for name, tc := range map[string]struct {
		env, flags words
		status     int
		says       string
	}{
		"token on loopback":    {flags: words{"--server", plain, "--token-file", tokens}},
		"token in a variable":  {env: words{"SUDOKU_SERVER=" + plain, "SUDOKU_CONNECT_TOKEN=" + token}},
		"flag over variable":   {env: words{"SUDOKU_CONNECT_TOKEN=x", "SUDOKU_CONNECT_TOKEN_FILE=" + wrong}, flags: words{"--server", plain, "--token-file", tokens}},
		"the server's own":     {env: words{"SUDOKU_TOKEN_FILE=" + tokens}, flags: words{"--server", plain}, status: 3, says: "token"},
		"wrong token":          {flags: words{"--server", plain, "--token-file", wrong}, status: 3, says: "--token-file"},
		"empty token file":     {flags: words{"--server", plain, "--token-file", writeFile(t, "\n")}, status: 2, says: "holds no token"},
		"token in the clear":   {flags: words{"--server", "0.0.0.0" + strings.TrimPrefix(plain, "127.0.0.1"), "--token-file", tokens}, status: 2, says: "--insecure-token"},
		"TLS":                  {flags: words{"--server", secure, "--tls-ca", ca.File}},
		"TLS to a list":        {flags: words{"--server", freeAddress(t) + "," + secure, "--tls-ca", ca.File}},
		"system roots":         {flags: words{"--server", secure, "--tls"}, status: 3, says: "certificate"},
		"other authority":      {flags: words{"--server", secure, "--tls-ca", stranger.File}, status: 3, says: "certificate"},
		"right name":           {flags: words{"--server", secure, "--tls-ca", ca.File, "--tls-server-name", "localhost"}},
		"wrong name":           {flags: words{"--server", secure, "--tls-ca", ca.File, "--tls-server-name", "other"}, status: 3, says: "not other"},
		"TLS forgotten":        {flags: words{"--server", secure}, status: 3, says: "TLS"},
		"TLS not served":       {flags: words{"--server", plain, "--tls"}, status: 3, says: "TLS"},
		"mutual TLS":           {flags: words{"--server", mutual, "--tls-ca", ca.File, "--tls-cert", user.CertFile, "--tls-key", user.KeyFile, "--token-file", tokens}},
		"no certificate":       {flags: words{"--server", mutual, "--tls-ca", ca.File, "--token-file", tokens}, status: 3, says: mutual},
		"foreign certificate":  {flags: words{"--server", mutual, "--tls-ca", ca.File, "--tls-cert", intruder.CertFile, "--tls-key", intruder.KeyFile, "--token-file", tokens}, status: 3, says: mutual},
		"certificate, no key":  {flags: words{"--server", mutual, "--tls-cert", user.CertFile}, status: 2, says: "--tls-key"},
		"no authority in file": {flags: words{"--server", secure, "--tls-ca", tokens}, status: 2, says: "no PEM certificate"},
		"flag without server":  {flags: words{"--tls"}, status: 2, says: "--tls needs --server"},
		"variable, no server":  {env: words{"SUDOKU_CONNECT_TLS=true"}},
		"malformed variable":   {env: words{"SUDOKU_CONNECT_TLS=yes"}, flags: words{"--server", secure}, status: 2, says: "$SUDOKU_CONNECT_TLS"},
	} {
		t.Run(name, func(t *testing.T) {
			if tc.status == 3 {
				tc.env = append(tc.env, "SUDOKU_CONNECT_PATIENCE=0")
			}
			got := start(t, slices.Concat(tc.env, words{program(t), "solve", testboard.Easy}, tc.flags)...).finish()
			solved := strings.HasPrefix(got.stdout, testboard.EasySolution)
			if got.status != tc.status || solved != (tc.status == 0) || !strings.Contains(got.stderr, tc.says) || strings.Contains(got.stderr, token) {
				t.Errorf("got %+v, want status %d and %q", got, tc.status, tc.says)
			}
		})
	}
}
