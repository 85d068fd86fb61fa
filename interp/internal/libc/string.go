package libc

import "bytes"

func stringFunctions() functions {
	return functions{
		"memcpy": takes3(memmove), "memmove": takes3(memmove), "memset": takes3(memset),
		"memcmp": takes3(memcmp), "memchr": takes3(memchr), "memmem": takes4(memmem),
		"strlen": takes1(strlen), "strnlen": takes2(strnlen), "strcmp": takes2(strcmp), "strncmp": takes3(strncmp),
		"strcpy": takes2(strcpy), "strncpy": takes3(strncpy), "strcat": takes2(strcat), "strncat": takes3(strncat),
		"strdup": takes1(strdup), "strndup": takes2(strndup),
		"strchr": takes2(strchr), "strrchr": takes2(strrchr), "strstr": takes2(strstr),

		"toupper": shifter(isLower, 'A'-'a'), "tolower": shifter(isUpper, 'a'-'A'),
		"isupper": classifier(isUpper, 0x100), "islower": classifier(isLower, 0x200), "isalpha": classifier(isAlpha, 0x400),
		"isdigit": classifier(isDigit, 0x800), "isxdigit": classifier(isHexDigit, 0x1000), "isspace": classifier(isSpace, 0x2000),
		"ispunct": classifier(isPunct, 0x4), "isalnum": classifier(isAlnum, 0x8),
	}
}

func memmove(p *Process, to, from addr, n size) addr {
	source := p.Source(from, n)
	copy(p.Target(to, n), source)
	return to
}

func memset(p *Process, to addr, c cint, n size) addr {
	target := p.Target(to, n)
	if byte(c) == 0 {
		clear(target)
	} else if n > 0 {
		target[0] = byte(c)
		for filled := 1; filled < len(target); filled *= 2 {
			copy(target[filled:], target[:filled])
		}
	}
	return to
}

func memcmp(p *Process, a, b addr, n size) cint {
	x, y := p.Source(a, n), p.Source(b, n)
	if bytes.Equal(x, y) {
		return 0
	}
	i := 0
	for x[i] == y[i] {
		i++
	}
	return cint(x[i]) - cint(y[i])
}

// found returns the address at an index that a search gave, or null.
func found(start addr, index int) addr {
	if index < 0 {
		return 0
	}
	return start + addr(index)
}

func memchr(p *Process, s addr, c cint, n size) addr {
	if n == 0 {
		return 0
	}
	rest := p.Rest(s) // the count may pass the block's end if the byte comes first
	index := bytes.IndexByte(rest[:min(size(len(rest)), n)], byte(c))
	if index < 0 {
		p.Source(s, n)
	}
	return found(s, index)
}

func memmem(p *Process, text addr, textSize size, part addr, partSize size) addr {
	return found(text, bytes.Index(p.Source(text, textSize), p.Source(part, partSize)))
}

func strlen(p *Process, s addr) size { return size(len(p.String(s))) }

func strnlen(p *Process, s addr, n size) size { return size(len(p.Until(s, 0, n))) }

func strcmp(p *Process, a, b addr) cint { return strncmp(p, a, b, unlimited) }

func strncmp(p *Process, a, b addr, n size) cint {
	if n == 0 {
		return 0
	}
	x, y := p.Rest(a), p.Rest(b)
	for i := range min(len(x), len(y)) {
		if x[i] != y[i] || x[i] == 0 || size(i+1) == n {
			return cint(x[i]) - cint(y[i])
		}
	}
	if len(y) < len(x) {
		a = b
	}
	panic(p.Overrun(a))
}

// put writes text and a NUL.
func (p *Process) put(to addr, text []byte) addr {
	target := p.Target(to, size(len(text)+1))
	target[copy(target, text)] = 0
	return to
}

func strcpy(p *Process, to, from addr) addr { return p.put(to, p.String(from)) }

func strncpy(p *Process, to, from addr, n size) addr {
	target := p.Target(to, n)
	clear(target[copy(target, p.Until(from, 0, n)):])
	return to
}

func strcat(p *Process, to, from addr) addr { return strncat(p, to, from, unlimited) }

func strncat(p *Process, to, from addr, n size) addr {
	p.put(to+strlen(p, to), p.Until(from, 0, n))
	return to
}

func strdup(p *Process, s addr) addr { return strndup(p, s, unlimited) }

func strndup(p *Process, s addr, n size) addr {
	text := p.Until(s, 0, n)
	if copied := malloc(p, size(len(text)+1)); copied != 0 {
		return p.put(copied, text)
	}
	return 0
}

func strchr(p *Process, s addr, c cint) addr {
	if byte(c) == 0 {
		return s + strlen(p, s)
	}
	return p.search(s, []byte{byte(c)})
}

func strrchr(p *Process, s addr, c cint) addr {
	return found(s, bytes.LastIndexByte(p.Source(s, strlen(p, s)+1), byte(c)))
}

func strstr(p *Process, s, part addr) addr { return p.search(s, p.String(part)) }

// search looks in ever longer prefixes, so a near match in a long text is quick.
func (p *Process) search(s addr, part []byte) addr {
	for limit := size(64); ; limit *= 4 {
		text := p.Until(s, 0, limit)
		if index := bytes.Index(text, part); index >= 0 || size(len(text)) < limit {
			return found(s, index)
		}
	}
}

func isUpper(c byte) bool    { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool    { return 'a' <= c && c <= 'z' }
func isAlpha(c byte) bool    { return isUpper(c) || isLower(c) }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isAlnum(c byte) bool    { return isAlpha(c) || isDigit(c) }
func isHexDigit(c byte) bool { return digitValue(c) < 16 }
func isSpace(c byte) bool    { return c == ' ' || '\t' <= c && c <= '\r' }
func isPunct(c byte) bool    { return '!' <= c && c <= '~' && !isAlnum(c) }

// classifier makes a test that gives, for true, the bit that glibc has for the class.
func classifier(is func(byte) bool, bit cint) Function {
	return takes1(func(_ *Process, c cint) cint {
		if c == cint(byte(c)) && is(byte(c)) {
			return bit
		}
		return 0
	})
}

func shifter(applies func(byte) bool, by cint) Function {
	return takes1(func(_ *Process, c cint) cint {
		switch {
		case -128 <= c && c < eof:
			return c & 0xff // glibc takes it for a signed char
		case c == cint(byte(c)) && applies(byte(c)):
			return c + by
		}
		return c
	})
}
