package lsp

import (
	"go.lsp.dev/protocol"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

func (s *server) publishDiagnostics() error {
	s.checkDisk()
	var all []*protocol.PublishDiagnosticsParams
	for _, closed := range s.closed {
		all = append(all, &protocol.PublishDiagnosticsParams{URI: closed, Diagnostics: []protocol.Diagnostic{}})
	}
	s.closed = nil
	for _, d := range s.open {
		if !d.published {
			d.published = true
			all = append(all, &protocol.PublishDiagnosticsParams{
				URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: s.diagnostics(s.current(d)),
			})
		}
	}
	for _, params := range all {
		if err := s.notify(protocol.MethodTextDocumentPublishDiagnostics, params); err != nil {
			return err
		}
	}
	return nil
}

// diagnostics lists the entry file's own. An error in an imported file shows at the top.
func (w *workspace) diagnostics(p *program) []protocol.Diagnostic {
	list := []protocol.Diagnostic{}
	for _, d := range diag.Shown(p.Diags.Sorted()) {
		at, message, notes := d.At, d.Message, d.Notes
		if at.File != p.Entry {
			if d.Severity != diag.Error {
				continue
			}
			at, message = source.Loc{File: p.Entry}, "in "+d.At.String()+": "+message
			notes = append([]diag.Note{{At: d.At, Message: d.Message}}, notes...)
		}
		if d.Help != "" {
			message += "\nhelp: " + d.Help
		}
		converted := protocol.Diagnostic{
			Range: rangeOf(at), Severity: protocol.DiagnosticSeverityError,
			Source: protocol.NewOptional("pentaglot"),
		}
		if d.Severity == diag.Warning {
			converted.Severity = protocol.DiagnosticSeverityWarning
		}
		for _, note := range notes {
			if place, ok := w.location(p, note.At); ok {
				converted.RelatedInformation = append(converted.RelatedInformation,
					protocol.DiagnosticRelatedInformation{Location: place, Message: note.Message})
			} else {
				message += "\nnote: " + note.Message
			}
		}
		converted.Message = protocol.String(message)
		list = append(list, converted)
	}
	return list
}

// location fails for a place that an editor cannot open: in a built-in or a bundled library.
func (w *workspace) location(p *program, at source.Loc) (protocol.Location, bool) {
	path := p.PathOf(at.File)
	if path == "" {
		return protocol.Location{}, false
	}
	return protocol.Location{URI: w.uriOf(path), Range: rangeOf(at)}, true
}
