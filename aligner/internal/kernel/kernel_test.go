package kernel

import "testing"

func TestVariableForcesAKernel(t *testing.T) {
	for _, want := range Supported() {
		t.Setenv(Variable, want.String())
		if got, err := Choose(); got != want || err != nil {
			t.Errorf("forcing %v gave %v, %v", want, got, err)
		}
	}
	t.Setenv(Variable, "mmx")
	if _, err := Choose(); err == nil {
		t.Error("an unknown kernel was accepted")
	}
}
