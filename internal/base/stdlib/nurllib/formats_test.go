package nurllib_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"
)

func (tr *trial) bytes(count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = byte(tr.Uint32())
	}
	return data
}

// damage replaces up to one byte of a text with up to one piece.
func (tr *trial) damage(text string, pieces ...string) string {
	at := tr.IntN(len(text) + 1)
	return text[:at] + tr.text(1, pieces...) + text[min(at+tr.IntN(2), len(text)):]
}

func hexOrRefused(data []byte, err error) string {
	if err != nil {
		return "bad format"
	}
	return hex.EncodeToString(data)
}

func TestEncodings(t *testing.T) {
	tr := newTrial()
	for range 500 {
		data := tr.bytes(8 + tr.IntN(12))
		digits, url, at := hex.EncodeToString(data), base64.RawURLEncoding.EncodeToString(data), tr.IntN(len(data)-7)
		badDigits, badURL := tr.damage(digits, "F", "g", "\xe9"), tr.damage(url, "A", "+", "\n", "\xe9")
		padded := base64.StdEncoding.EncodeToString(data)
		tr.ask(parts(
			padded, url, digits, binary.BigEndian.Uint16(data[at:]), int64(binary.LittleEndian.Uint64(data[at:])),
			hexOrRefused(hex.DecodeString(badDigits)), hexOrRefused(base64.RawURLEncoding.Strict().DecodeString(badURL)),
		), digits, padded, at, badDigits, badURL)
	}
	tr.run(t, `$ 'stdlib/std/encode.nu' $ 'stdlib/std/bytes.nu'
@ decoded !( Vec u ) ParseErr result → v {
    ?? result { T data → { ( say ( bytes_to_hex data ) ) ( vec_free [u] data ) }  F why → ( refuse why ) }
}
@ answer → v {
    : data \ ( bytes_from_hex ( word ) )
    ( say ( b64_encode_vec data ) )
    ( say ( b64_url_encode_vec data ) )
    : text \ ( b64_decode ( word ) )
    ( vec_clear [u] data )
    ( bytes_extend_raw data ( string_data text ) ( string_len text ) )
    ( say ( bytes_to_hex data ) )
    : at ( number )
    ( tell \ ( bytes_read_u16_be data at ) )
    ( tell \ ( bytes_read_u64_le data at ) )
    ( decoded ( bytes_from_hex ( word ) ) )
    ( decoded ( b64_url_decode_vec ( word ) ) )
    ( string_free text )
    ( vec_free [u] data )
}`)
}

func TestCalendar(t *testing.T) {
	tr := newTrial()
	for round := range 3000 {
		when := time.Date(tr.IntN(9998)+1, 1, 1, 0, 0, tr.IntN(366*86400), 0, time.UTC)
		if round%2 == 0 { // beside a new year
			when = time.Date(when.Year(), 1, 1, 0, 0, tr.IntN(6*86400)-3*86400, 0, time.UTC)
		}
		local, seconds := when.In(time.FixedZone("", (tr.IntN(1440)-720)*60)), when.Unix()
		tr.ask(parts(when.Format(time.RFC3339+" 06 002 Monday January"), when.Format(http.TimeFormat),
			seconds, seconds, seconds, seconds, seconds),
			seconds, local.Format(time.RFC3339), when.Format(http.TimeFormat), when.Format(time.ANSIC), local.Format(time.RFC1123Z))
	}
	tr.run(t, `$ 'stdlib/std/time.nu'
@ answer → v {
    : t ( time_from_unix ( number ) )
    ( say ( time_format t '%Y-%m-%dT%H:%M:%SZ %y %j %A %B' ) )
    ( say ( time_format_http t ) )
    ( tell \ ( time_make . t year . t month . t day . t hour . t min . t sec ) )
    ( tell \ ( time_parse_iso ( word ) ) )
    ( tell \ ( http_date_parse ( word ) ) )
    ( tell \ ( http_date_parse ( word ) ) )
    ( tell \ ( rfc2822_parse ( word ) ) )
}`)
}

// The interpreter would catch a parser that read past the end of a date.
func TestDatesCutShortAreRefused(t *testing.T) {
	tr := newTrial()
	for _, date := range []string{
		"2001-09-09T01:46:40", "Sunday, 06-Nov-94 08:49:37 GMT", "Sun Nov  6 08:49:37 1994", "6 Nov 1994 08:49 +0100",
	} {
		for end := range date {
			tr.ask("0", date[:end])
		}
	}
	tr.run(t, `$ 'stdlib/std/time.nu'
@ accepted !i ParseErr result → i { ?? result { T → 1  F → 0 } }
@ answer → v {
    : text ( nurl_str_cat ( word ) '' )
    ( tell + + ( accepted ( time_parse_iso text ) ) ( accepted ( http_date_parse text ) )
        ( accepted ( rfc2822_parse text ) ) )
}`)
}

// document returns a JSON text, with random white space.
func (tr *trial) document(depth int) string {
	space := tr.text(1, " ", "\n", "\t\r")
	quote := func() string {
		return `"` + tr.text(5, "a", "é", `\"`, `\\`, `\/`, `\b\f\n\r\t`,
			`\u001F`, `\u0000`, `\u20aC`, `\ud83d`, `\ude00`, "\x7f") + `"`
	}
	kind := tr.IntN(3 + 2*min(depth, 2))
	if kind < 3 {
		number := tr.text(1, "-") + fmt.Sprint(tr.IntN(30)) + tr.text(1, ".50") + tr.text(1, "e7", "E-02", "e+1")
		return space + []string{quote(), number, []string{"null", "true", "false"}[tr.IntN(3)]}[kind] + space
	}
	items := make([]string, tr.IntN(4))
	for i := range items {
		if items[i] = tr.document(depth - 1); kind%2 == 0 {
			items[i] = quote() + space + ":" + items[i]
		}
	}
	return fmt.Sprintf([]string{"{%s%s}", "[%s%s]"}[kind%2], space, strings.Join(items, ","))
}

// canonical writes a valid document's strings as Go does, and keeps its order, duplicates and numbers.
func canonical(text string) string {
	var out bytes.Buffer
	for rest := text; rest != ""; {
		if rest[0] != '"' {
			out.WriteByte(rest[0])
			rest = rest[1:]
			continue
		}
		var value string
		decoder, encoder := json.NewDecoder(strings.NewReader(rest)), json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		decoder.Decode(&value)
		encoder.Encode(value)
		rest = rest[decoder.InputOffset():]
	}
	return out.String()
}

func TestJSON(t *testing.T) {
	tr := newTrial()
	for round := range 2000 {
		text := tr.document(3)
		if round%2 == 0 {
			text = strings.ToValidUTF8(tr.damage(text, strings.Split(`{ } [ ] , : " \ 0 - . e u`+" \n", " ")...), "?")
		}
		if !json.Valid([]byte(text)) {
			tr.ask("refused", text)
			continue
		}
		var compact, pretty bytes.Buffer
		json.Compact(&compact, []byte(canonical(text)))
		json.Indent(&pretty, compact.Bytes(), "", "  ")
		tr.ask(parts(&compact, &pretty, 1), text)
	}
	tr.run(t, `$ 'stdlib/ext/json.nu'
@ answer → v {
    : doc ?? ( json_parse ( word ) ) { T doc → doc  F → ^ ( nurl_print 'refused' ) }
    : twin ( json_clone doc )
    ( say ( json_stringify doc ) )
    ( say ( json_pretty twin ) )
    ( tell # i ( json_eq doc twin ) )
    ( json_free doc )
    ( json_free twin )
}`)
}
