package railroad

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"pentaglot/internal/base/ebnf"
	"pentaglot/internal/pipeline"
)

type rect struct {
	Class  string `xml:"class,attr"`
	X      int    `xml:"x,attr"`
	Y      int    `xml:"y,attr"`
	Width  int    `xml:"width,attr"`
	Height int    `xml:"height,attr"`
}

func TestBoxesFitAndKeepApart(t *testing.T) {
	rules := ebnf.Parse(`Long = ("<&>" | (?! "b") <C>+)* ` + strings.Repeat(`Long? "word" `, 20) + ".")
	for _, language := range pipeline.Languages {
		rules = append(rules, language.Syntax.Rules()...)
	}
	for _, rule := range rules {
		var svg struct {
			rect
			Boxes []rect `xml:"rect"`
			Links []rect `xml:"a>rect"`
		}
		if err := xml.Unmarshal([]byte(diagram(rule)), &svg); err != nil {
			t.Fatalf("%s: %v", rule.Name, err)
		}
		boxes := append(svg.Boxes, svg.Links...)
		for i, a := range boxes {
			if a.X < 0 || a.Y < 0 || a.X+a.Width > svg.Width || a.Y+a.Height > svg.Height {
				t.Errorf("%s: %v is outside %v", rule.Name, a, svg.rect)
			}
			for _, b := range boxes[:i] {
				if a.Class != "test" && b.Class != "test" && a.X < b.X+b.Width && b.X < a.X+a.Width && a.Y < b.Y+b.Height && b.Y < a.Y+a.Height {
					t.Errorf("%s: %v overlaps %v", rule.Name, a, b)
				}
			}
		}
	}
}

func TestPagesLinkOnlyToThemselves(t *testing.T) {
	for _, language := range pipeline.Languages {
		page := Page(language.Title, language.Syntax.Rules())
		links := regexp.MustCompile(`(?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1)
		if len(links) == 0 {
			t.Errorf("%s has no links", language.Name)
		}
		for _, link := range links {
			if !strings.Contains(page, `id="`+strings.TrimPrefix(link[1], "#")+`"`) {
				t.Errorf("%s links to %s", language.Name, link[1])
			}
		}
	}
}
