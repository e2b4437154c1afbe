package progress

import (
	"strings"
	"testing"
	"time"
)

func TestWarningsTakeTheBarsPlaceOnce(t *testing.T) {
	var screen strings.Builder
	r := Start(&screen, "align", true)
	if r.timer != nil {
		t.Fatal("a bar was started off a terminal")
	}
	r.timer = time.NewTimer(time.Hour)
	r.Advance(0.25)
	r.Advance(0.25)
	r.draw()
	r.Warn("about %s", "one")
	r.Warn("about %s", "two")
	r.Hint("quiet hides this")
	r.Close()
	r.draw()
	bar, rest, _ := strings.Cut(screen.String()[1:], "\r")
	if !strings.HasPrefix(bar, "align  50% [===============               ]") || rest != strings.Repeat(" ", len(bar))+"\rbandalign: warning: about one\n" {
		t.Errorf("the screen shows %q", screen.String())
	}
}
