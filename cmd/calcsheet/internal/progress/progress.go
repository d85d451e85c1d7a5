// Package progress shows how far a long run has come, on one line of a terminal.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// interval is also how long a run may take and show nothing.
const interval = 250 * time.Millisecond

// Meter counts finished work. Any goroutine may use it.
type Meter struct {
	w     io.Writer
	total int
	noun  string
	done  atomic.Int64

	mu    sync.Mutex
	timer *time.Timer // nil once stopped
	width int         // of the line on show
}

// Start begins counting up to total. If shown is false, nothing is ever written.
func Start(w io.Writer, shown bool, total int, noun string) *Meter {
	m := &Meter{w: w, total: total, noun: noun}
	if shown {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.timer = time.AfterFunc(interval, m.draw)
	}
	return m
}

// Step counts one.
func (m *Meter) Step() { m.done.Add(1) }

func (m *Meter) draw() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer == nil {
		return
	}
	done := m.done.Load()
	line := fmt.Sprintf("%d of %d %s (%d %%)", done, m.total, m.noun, 100*done/int64(max(m.total, 1)))
	fmt.Fprint(m.w, "\r", line)
	m.width = len(line)
	m.timer.Reset(interval)
}

// Aside takes the line away while say writes to the same terminal.
func (m *Meter) Aside(say func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.width > 0 {
		fmt.Fprint(m.w, "\r", strings.Repeat(" ", m.width), "\r")
		m.width = 0
	}
	say()
}

// Stop takes the line away for good.
func (m *Meter) Stop() {
	m.Aside(func() {
		if m.timer != nil {
			m.timer.Stop()
			m.timer = nil
		}
	})
}
