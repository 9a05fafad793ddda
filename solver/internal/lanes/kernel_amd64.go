//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

// available lists the kernels that this processor can run, fastest first.
func available() []kernel {
	var kernels []kernel
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512BITALG {
		kernels = append(kernels, kernel{"avx512", 32, sweepAVX512, chooseAVX512, mirrorAVX512})
	}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, kernel{"avx2", 16, sweepAVX2, chooseAVX2, mirrorAVX2})
	}
	return append(kernels, portable)
}

func sweepAVX512(group *uint16)
func chooseAVX512(group *uint16)
func mirrorAVX512(group *uint16)
func sweepAVX2(group *uint16)
func chooseAVX2(group *uint16)
func mirrorAVX2(group *uint16)
