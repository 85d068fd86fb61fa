package diag

import (
	"encoding/json"

	"pentaglot/internal/base/source"
)

// The field names are a promise; docs/command-line.md lists them.
type (
	jsonReport struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
		Omitted     int              `json:"omitted"`
	}

	jsonDiagnostic struct {
		jsonMessage
		Severity Severity      `json:"severity"`
		Help     string        `json:"help,omitempty"`
		Notes    []jsonMessage `json:"notes,omitempty"`
	}

	jsonMessage struct {
		File      string `json:"file,omitempty"`
		Line      int    `json:"line,omitempty"`
		Column    int    `json:"column,omitempty"`
		EndLine   int    `json:"endLine,omitempty"`
		EndColumn int    `json:"endColumn,omitempty"`
		Message   string `json:"message"`
	}
)

// JSON returns diagnostics as one JSON object.
func JSON(all []*Diagnostic) string {
	shown := Shown(all)
	report := jsonReport{Diagnostics: []jsonDiagnostic{}, Omitted: len(all) - len(shown)}
	for _, d := range shown {
		entry := jsonDiagnostic{jsonMessage: messageAt(d.At, d.Message), Severity: d.Severity, Help: d.Help}
		for _, note := range d.Notes {
			entry.Notes = append(entry.Notes, messageAt(note.At, note.Message))
		}
		report.Diagnostics = append(report.Diagnostics, entry)
	}
	text, _ := json.MarshalIndent(report, "", "  ") // strings and numbers always encode
	return string(text) + "\n"
}

func messageAt(at source.Loc, message string) jsonMessage {
	m := jsonMessage{Message: message}
	if at.File != nil {
		m.File = at.File.Name
		m.Line, m.Column = at.File.Position(at.Start)
		m.EndLine, m.EndColumn = at.File.Position(max(at.Start, at.End))
	}
	return m
}
