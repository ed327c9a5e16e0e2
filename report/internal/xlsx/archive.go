package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	typesPart      = "/[Content_Types].xml"
	linksNamespace = "http://schemas.openxmlformats.org/package/2006/relationships"
	typePrefix     = "application/vnd.openxmlformats-officedocument."
)

// archive is the zip file of the workbook being added to. Parts are named from
// its root, with a leading slash.
type archive struct {
	files []*zip.File
	// stored holds, by partKey, the files that have not been dropped.
	stored map[string]*zip.File
	// edited holds the parts that are written afresh.
	edited map[string]*element
	// added holds the partKey of each new part.
	added map[string]bool
	types *element
}

func openArchive(data []byte) (*archive, error) {
	a := &archive{stored: map[string]*zip.File{}, edited: map[string]*element{}, added: map[string]bool{}}
	if data != nil {
		// A name such as /xl/workbook.xml draws an error beside a good reader.
		reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if reader == nil {
			return nil, err
		}
		a.files = reader.File
	}
	for _, file := range a.files {
		if !file.FileInfo().IsDir() {
			a.stored[partKey(file.Name)] = file
		}
	}
	var err error
	a.types, err = a.edit(typesPart, `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">`+
		`<Default Extension="xml" ContentType="application/xml"/></Types>`)
	// Some programs declare each list of links by name, which leaves out ours.
	declaresLinks := func(e *element) bool { return strings.EqualFold(e.get("Extension"), "rels") }
	if err == nil && !slices.ContainsFunc(a.types.children, declaresLinks) {
		const linksType = "application/vnd.openxmlformats-package.relationships+xml"
		links := a.types.kin("Default", "").set("Extension", "rels", "ContentType", linksType)
		a.types.children = slices.Insert(a.types.children, 0, links)
	}
	return a, err
}

// partKey evens out the ways in which programs spell a part's name.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(rooted(name))
}

func rooted(name string) string { return path.Clean("/" + strings.ReplaceAll(name, `\`, "/")) }

// read parses a part, or the fallback if there is no such part.
func (a *archive) read(name, fallback string) (*element, error) {
	file := a.stored[partKey(name)]
	if file == nil {
		return parseElement([]byte(fallback))
	}
	root, err := parsePart(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return root, nil
}

func parsePart(file *zip.File) (*element, error) {
	part, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer part.Close()
	text, err := io.ReadAll(transform.NewReader(part, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	return parseElement(text)
}

// edit is read for a part that is to be written back.
func (a *archive) edit(name, fallback string) (*element, error) {
	root, err := a.read(name, fallback)
	if file := a.stored[partKey(name)]; file != nil {
		name = rooted(file.Name)
	}
	a.edited[name], a.added[partKey(name)] = root, true
	delete(a.stored, partKey(name))
	return root, err
}

// newPart declares a part, under the first free name of the form stemN.xml.
func (a *archive) newPart(stem, contentType string) string {
	for n := 1; ; n++ {
		name := stem + strconv.Itoa(n) + ".xml"
		if key := partKey(name); a.stored[key] == nil && !a.added[key] && a.stored[partKey(linksPart(name))] == nil {
			a.added[key] = true
			a.declare(name, typePrefix+contentType)
			return name
		}
	}
}

func (a *archive) declare(name, contentType string) {
	a.types.remove(func(e *element) bool { return strings.EqualFold(e.get("PartName"), name) })
	a.types.add("Override", "").set("PartName", name, "ContentType", contentType)
}

// forgetAbsent takes parts that are not there off the list of content types.
func (a *archive) forgetAbsent() {
	a.types.remove(func(e *element) bool {
		key := partKey(e.get("PartName"))
		return e.name == "Override" && a.stored[key] == nil && !a.added[key]
	})
}

// links is the relationships of one part.
type links struct {
	*element
	owner string
}

const noLinks = `<Relationships xmlns="` + linksNamespace + `"/>`

func linksPart(owner string) string {
	folder, file := path.Split(owner)
	return folder + "_rels/" + file + ".rels"
}

func (a *archive) editLinks(owner string) (links, error) {
	root, err := a.edit(linksPart(owner), noLinks)
	return links{root, owner}, err
}

// newLinks starts the relationships of a new part.
func (a *archive) newLinks(owner string) links {
	root := (&element{name: "Relationships"}).set("xmlns", linksNamespace)
	a.edited[linksPart(owner)] = root
	return links{root, owner}
}

func (l links) target(link *element) string {
	target := strings.ReplaceAll(link.get("Target"), `\`, "/")
	if path.IsAbs(target) {
		return target
	}
	return path.Join(path.Dir(l.owner), target)
}

// find returns the target of the first link that passes a test, or nothing.
func (l links) find(test func(*element) bool) string {
	if i := slices.IndexFunc(l.children, test); i >= 0 {
		return l.target(l.children[i])
	}
	return ""
}

// ofKind goes by the last word of a link's type, which both dialects share.
func ofKind(kind string) func(*element) bool {
	return func(link *element) bool { return path.Base(link.get("Type")) == kind }
}

func withID(id string) func(*element) bool {
	return func(link *element) bool { return link.get("Id") == id }
}

// link adds a relationship and returns its id.
func (l links) link(linkType, target string) string {
	n := len(l.children) + 1
	for l.find(withID("rId"+strconv.Itoa(n))) != "" {
		n++
	}
	// Some programs follow only relative targets.
	up := ""
	folder := path.Dir(l.owner)
	for ; folder != "/" && !strings.HasPrefix(target, folder+"/"); folder = path.Dir(folder) {
		up += "../"
	}
	id, relative := "rId"+strconv.Itoa(n), up+strings.TrimPrefix(target[len(folder):], "/")
	l.add("Relationship", "").set("Id", id, "Type", linkType, "Target", relative)
	return id
}

// unlink removes links, and with them the parts that only they lead to.
func (a *archive) unlink(from links, unwanted func(*element) bool) error {
	before, after := map[string]bool{}, map[string]bool{}
	if err := a.reach(from, before); err != nil {
		return err
	}
	from.remove(unwanted)
	if err := a.reach(from, after); err != nil {
		return err
	}
	maps.DeleteFunc(a.stored, func(key string, _ *zip.File) bool { return before[key] && !after[key] })
	return nil
}

// linked returns a part, and those that links of some kinds lead to from it, if
// they are there.
func (a *archive) linked(start string, kinds ...string) ([]string, error) {
	var parts []string
	add := func(part string) {
		if a.stored[partKey(part)] != nil && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	add(start)
	for i := 0; i < len(parts); i++ {
		onward, err := a.read(linksPart(parts[i]), noLinks)
		if err != nil {
			return nil, err
		}
		for _, link := range onward.children {
			if slices.Contains(kinds, path.Base(link.get("Type"))) {
				add(links{onward, parts[i]}.target(link))
			}
		}
	}
	return parts, nil
}

// dropSignatures takes out the signatures of the whole file, which any change would
// show as broken, and reports whether there were any. That of a macro still holds.
func (a *archive) dropSignatures(root links) (signed bool, err error) {
	isOrigin := func(link *element) bool { return strings.HasSuffix(link.get("Type"), "/digital-signature/origin") }
	if root.find(isOrigin) == "" {
		return false, nil
	}
	err = a.unlink(root, isOrigin)
	a.types.remove(func(e *element) bool { return strings.HasSuffix(e.get("ContentType"), "digital-signature-origin") })
	a.forgetAbsent()
	return true, err
}

// reach marks every part that the links lead to.
func (a *archive) reach(from links, reached map[string]bool) error {
	for _, link := range from.children {
		target := from.target(link)
		if link.get("TargetMode") == "External" || reached[partKey(target)] {
			continue
		}
		reached[partKey(target)], reached[partKey(linksPart(target))] = true, true
		onward, err := a.read(linksPart(target), noLinks)
		if err != nil {
			return err
		}
		if err := a.reach(links{onward, target}, reached); err != nil {
			return err
		}
	}
	return nil
}
