package compattest

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

func TestRPCsAndMessages(t *testing.T) {
	eachRelease(t, func(t *testing.T, released, current string) {
		// The rules are the release's too, or a commit could relax them.
		rules := filepath.Join(released, "buf.yaml")
		buf := exec.CommandContext(t.Context(), testtool.Path(t, "buf"), "breaking", "--config", rules, "--against", released)
		buf.Dir = current
		if output, err := buf.CombinedOutput(); err != nil {
			t.Errorf("buf breaking: %v\n%s", err, output)
		}
	})
}
