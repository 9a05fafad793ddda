package compattest

import "testing"

func TestCommandsAndFlags(t *testing.T) {
	eachProgram(t, func(t *testing.T, released, current program) {
		wantAll(t, lines(current.run(t, "", "describe").stdout), lines(released.run(t, "", "describe").stdout))
	})
}
