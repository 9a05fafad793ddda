package search

import "errors"

var errProbeOver = errors.New("too much work for one question")

// Probe asks one of many questions on an untraced run: it lets an engine look for so
// many solutions with so much work, and returns what it found. The answer is complete
// if the engine found that many, or all there are. The run may then go on, unless one
// of its own budgets has stopped it.
func (r *Run) Probe(maxSolutions uint64, work int64, engine func()) (found Findings, complete bool) {
	r.MaxSolutions, r.Findings = maxSolutions, Findings{}
	r.probeLeft, r.probing = work, true
	engine()
	r.probing = false
	complete = r.stop == nil || errors.Is(r.stop, ErrEnough)
	if complete || errors.Is(r.stop, errProbeOver) {
		r.stop = nil
	}
	return r.Findings, complete
}
