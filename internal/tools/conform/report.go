package conform

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
)

// group is the results of one subject in one language.
type group struct {
	language, subject string
	results           Report
}

func (r Report) groups() []*group {
	var groups []*group
	for _, result := range r {
		i := slices.IndexFunc(groups, func(g *group) bool {
			return g.language == result.Case.Language.Name && g.subject == result.Subject
		})
		if i < 0 {
			i, groups = len(groups), append(groups, &group{language: result.Case.Language.Name, subject: result.Subject})
		}
		groups[i].results = append(groups[i].results, result)
	}
	return groups
}

// Text returns each failure, and then a table by language and subject.
func (r Report) Text() string {
	var b strings.Builder
	for _, result := range r {
		if f := result.Failure; f != nil {
			fmt.Fprintf(&b, "FAIL %s on %s: %s\n  spec: %s\n%s\n", result.Case.Name, result.Subject, f.Reason,
				result.Case.Spec, excerpt(f.Detail))
		}
	}
	var languages, subjects []string
	cells := map[[2]string]string{}
	for _, g := range r.groups() {
		if !slices.Contains(languages, g.language) {
			languages = append(languages, g.language)
		}
		if !slices.Contains(subjects, g.subject) {
			subjects = append(subjects, g.subject)
		}
		cells[[2]string{g.language, g.subject}] = fmt.Sprintf("%d/%d", len(g.results)-g.results.Failed(), len(g.results))
	}
	table := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "language\t"+strings.Join(subjects, "\t"))
	for _, language := range languages {
		row := []string{language}
		for _, subject := range subjects {
			row = append(row, cells[[2]string{language, subject}])
		}
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	table.Flush()
	fmt.Fprintf(&b, "%d passed, %d failed\n", len(r)-r.Failed(), r.Failed())
	return b.String()
}

// excerpt indents the start of a detail.
func excerpt(detail string) string {
	const mostLines, widest = 30, 200
	var b strings.Builder
	lines := slices.Collect(strings.Lines(detail))
	for _, line := range lines[:min(len(lines), mostLines)] {
		fmt.Fprintf(&b, "  %.*s\n", widest, strings.TrimSuffix(line, "\n"))
	}
	if len(lines) > mostLines {
		fmt.Fprintf(&b, "  … and %d more lines\n", len(lines)-mostLines)
	}
	return b.String()
}

// JSON returns the report as one object. docs/conformance.md lists its fields, which are a promise.
func (r Report) JSON() string {
	type result struct {
		Case     string  `json:"case"`
		Language string  `json:"language"`
		Engine   string  `json:"engine"`
		Spec     string  `json:"spec"`
		Passed   bool    `json:"passed"`
		Reason   string  `json:"reason,omitempty"`
		Detail   string  `json:"detail,omitempty"`
		Seconds  float64 `json:"seconds"`
	}
	report := struct {
		Passed  int      `json:"passed"`
		Failed  int      `json:"failed"`
		Results []result `json:"results"`
	}{len(r) - r.Failed(), r.Failed(), make([]result, len(r))}
	for i, x := range r {
		report.Results[i] = result{
			Case: x.Case.Name, Language: x.Case.Language.Name, Engine: x.Subject, Spec: x.Case.Spec,
			Passed: x.Failure == nil, Seconds: x.Time.Seconds(),
		}
		if x.Failure != nil {
			report.Results[i].Reason, report.Results[i].Detail = x.Failure.Reason, x.Failure.Detail
		}
	}
	text, _ := json.MarshalIndent(report, "", "  ") // strings and numbers always encode
	return string(text) + "\n"
}

// JUnit returns the report as JUnit XML, with a suite for each language and subject.
func (r Report) JUnit() string {
	type failure struct {
		Message string `xml:"message,attr"`
		Detail  string `xml:",chardata"`
	}
	type testcase struct {
		Name    string   `xml:"name,attr"`
		Class   string   `xml:"classname,attr"`
		Seconds string   `xml:"time,attr"`
		Failure *failure `xml:"failure"`
	}
	type suite struct {
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Cases    []testcase `xml:"testcase"`
	}
	report := struct {
		XMLName  xml.Name `xml:"testsuites"`
		Tests    int      `xml:"tests,attr"`
		Failures int      `xml:"failures,attr"`
		Suites   []suite  `xml:"testsuite"`
	}{Tests: len(r), Failures: r.Failed()}
	for _, g := range r.groups() {
		s := suite{Name: g.language + "." + g.subject, Tests: len(g.results), Failures: g.results.Failed()}
		for _, x := range g.results {
			c := testcase{Name: x.Case.Name, Class: s.Name, Seconds: fmt.Sprintf("%.3f", x.Time.Seconds())}
			if x.Failure != nil {
				c.Failure = &failure{x.Failure.Reason, x.Failure.Detail}
			}
			s.Cases = append(s.Cases, c)
		}
		report.Suites = append(report.Suites, s)
	}
	text, _ := xml.MarshalIndent(report, "", "  ") // strings and numbers always encode
	return xml.Header + string(text) + "\n"
}
