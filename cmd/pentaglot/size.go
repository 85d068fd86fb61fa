package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"pentaglot/internal/base/diag"
)

// byteSize is a flag such as 512M, 1.5GiB or 4096. Its units are powers of 1,024.
type byteSize int64

func (s *byteSize) UnmarshalText(text []byte) error {
	number, unit := strings.TrimSuffix(strings.ToUpper(string(text)), "B"), 1.0
	for i, letter := range []string{"K", "M", "G", "T"} {
		if rest, has := strings.CutSuffix(strings.TrimSuffix(number, "I"), letter); has {
			number, unit = rest, math.Pow(1024, float64(i+1))
			break
		}
	}
	count, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := count * unit; err == nil && 1 <= bytes && bytes < math.MaxInt64 {
		*s = byteSize(bytes)
		return nil
	}
	return fmt.Errorf("%s is not a size such as 512M or 2G", diag.Quote(string(text)))
}
