//go:build !amd64 || purego

package lanes

// available lists the kernels that this processor can run, fastest first.
func available() []kernel { return []kernel{portable} }
