package libc

import (
	entropy "crypto/rand"
	"encoding/binary"
	"io/fs"
	"math/bits"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"pentaglot/interp/internal/memory"
)

func systemFunctions() functions {
	return functions{
		"malloc": takes1(malloc), "calloc": takes2(calloc), "realloc": takes2(realloc), "free": takes1(free),
		"exit": takes1(exit), "abort": takes0(abort), "getenv": takes1(getenv), "access": takes2(access),
		"time": takes1(now), "clock_gettime": takes2(clockGettime), "usleep": takes1(usleep),
		"rand": takes0(rand), "srand": takes1(srand),
		"setenv": takes3(setenv), "unsetenv": takes1(unsetenv), "nanosleep": takes2(nanosleep),
		// Twins of the C runtime's os.c.
		"pg_os_real_time":      takes0(func(*Process) long { return time.Now().UnixNano() }),
		"pg_os_monotonic_time": takes0(monotonicTime), "pg_os_sleep": takes1(sleep),
		"pg_os_random": takes0(randomBits), "pg_atomic_add": takes2(atomicAdd),
	}
}

func malloc(p *Process, n size) addr { return p.Allocate(n, p.host.Caller()) }

func calloc(p *Process, count, each size) addr {
	if overflow, n := bits.Mul64(count, each); overflow == 0 {
		return malloc(p, n)
	}
	return 0
}

func realloc(p *Process, old addr, n size) addr { return p.Reallocate(old, n, p.host.Caller()) }

func free(p *Process, block addr) void {
	p.Free(block, p.host.Caller())
	return 0
}

func exit(p *Process, status cint) void {
	p.host.Exit(int(status))
	return 0
}

func abort(*Process) void { panic(memory.Faultf("the program called `abort`")) }

func getenv(p *Process, name addr) addr {
	if value, ok := p.host.LookupEnv(string(p.String(name))); ok {
		return p.Intern(value)
	}
	return 0
}

func (p *Process) setVariable(name addr, value *string) cint {
	text := string(p.String(name))
	if text == "" || strings.Contains(text, "=") {
		return p.outcome(fs.ErrInvalid)
	}
	p.host.Setenv(text, value)
	return 0
}

func setenv(p *Process, name, value addr, overwrite cint) cint {
	if overwrite == 0 && getenv(p, name) != 0 {
		return 0
	}
	p.Meter.Charge(len(p.String(name)) + len(p.String(value)))
	return p.setVariable(name, new(string(p.String(value))))
}

func unsetenv(p *Process, name addr) cint { return p.setVariable(name, nil) }

// access goes by the owner's permissions.
func access(p *Process, name addr, mode cint) cint {
	info := p.stat(name, os.Stat)
	if wanted := fs.FileMode(mode) << 6; info == nil || mode&^7 != 0 || info.Mode()&wanted != wanted {
		return -1
	}
	return 0
}

func (p *Process) storeWord(to addr, n uint64) { binary.NativeEndian.PutUint64(p.Target(to, 8), n) }

func (p *Process) loadWord(from addr) long {
	return long(binary.NativeEndian.Uint64(p.Source(from, 8)))
}

// atomicAdd needs no lock, since threads take turns.
func atomicAdd(p *Process, count addr, amount long) long {
	sum := p.loadWord(count) + amount
	p.storeWord(count, uint64(sum))
	return sum
}

func now(p *Process, result addr) long {
	seconds := time.Now().Unix()
	if result != 0 {
		p.storeWord(result, uint64(seconds))
	}
	return seconds
}

// clockGettime answers every clock but the real-time ones with the time since the start.
// Clocks go by the host's numbers, as they do in native code.
func clockGettime(p *Process, clock cint, result addr) cint {
	realtime, others := []cint{0, 5}, []cint{1, 2, 3, 4, 6, 7}
	if runtime.GOOS == "darwin" {
		realtime, others = []cint{0}, []cint{4, 5, 6, 8, 9, 12, 16}
	}
	if !slices.Contains(realtime, clock) && !slices.Contains(others, clock) {
		return -1
	}
	nanoseconds := uint64(time.Since(p.started))
	if slices.Contains(realtime, clock) {
		nanoseconds = uint64(time.Now().UnixNano())
	}
	p.storeWord(result, nanoseconds/1e9)
	p.storeWord(result+8, nanoseconds%1e9)
	return 0
}

func usleep(p *Process, microseconds cint) cint {
	p.host.Sleep(time.Duration(uint32(microseconds)) * time.Microsecond)
	return 0
}

// monotonicTime starts above 0, as a system's clock does.
func monotonicTime(p *Process) long { return long(time.Second + time.Since(p.started)) }

// longestSleep, some 68 years in seconds, keeps a Duration from overflowing.
const longestSleep = 1 << 31

func sleep(p *Process, milliseconds long) void {
	p.host.Sleep(time.Duration(min(milliseconds, longestSleep*1000)) * time.Millisecond)
	return 0
}

func nanosleep(p *Process, duration, _ addr) cint {
	seconds, nanoseconds := p.loadWord(duration), p.loadWord(duration+8)
	if seconds < 0 || nanoseconds < 0 || nanoseconds >= 1e9 {
		return p.outcome(fs.ErrInvalid)
	}
	p.host.Sleep(time.Duration(min(seconds, longestSleep)*1e9 + nanoseconds))
	return 0
}

func randomBits(*Process) uint64 {
	var bytes [8]byte
	entropy.Read(bytes[:]) // it never fails
	return binary.NativeEndian.Uint64(bytes[:])
}

// random is glibc's generator: each number is the sum of those 3 and 31 before it.
type random struct {
	latest [31]uint32
	next   int
}

func (r *random) step() uint32 {
	r.latest[r.next] += r.latest[(r.next+28)%31]
	n := r.latest[r.next]
	r.next = (r.next + 1) % 31
	return n
}

func srand(p *Process, seed cint) void {
	const multiplier, modulus, warmUp = 16807, 1<<31 - 1, 310
	p.random = &random{next: 3}
	n := int64(seed)
	if n == 0 {
		n = 1
	}
	for i := range p.random.latest {
		p.random.latest[i] = uint32(n)
		n = (n*multiplier%modulus + modulus) % modulus
	}
	for range warmUp {
		p.random.step()
	}
	return 0
}

func rand(p *Process) cint {
	if p.random == nil {
		srand(p, 1)
	}
	return cint(p.random.step() >> 1)
}
