"""TinyXML-2: nodes that a document owns and hands out as raw pointers."""

import gc
import tempfile
import unittest
from pathlib import Path

import m
from reach import reach

xml = m.tinyxml2

SHELF = """<shelf room="study">
  <!--oldest first-->
  <book year="1851" price="12.5">Moby-Dick</book>
  <book year="1965" lent="true">Dune &amp; sequels</book>
</shelf>"""


def parse(text):
    doc = xml.XMLDocument()
    assert doc.Parse(text) == xml.XML_SUCCESS
    return doc


class TinyXml2(unittest.TestCase):
    def test_read_elements_and_attributes(self):
        doc = parse(SHELF)
        books = []
        book = doc.RootElement().FirstChildElement("book")
        while book is not None:
            books.append(
                (
                    book.GetText(),
                    book.IntAttribute("year"),
                    book.DoubleAttribute("price", defaultValue=-1.0),
                    book.BoolAttribute("lent"),
                )
            )
            book = book.NextSiblingElement()
        self.assertEqual(books, [("Moby-Dick", 1851, 12.5, False), ("Dune & sequels", 1965, -1.0, True)])
        self.assertEqual(doc.RootElement().Attribute("room"), "study")
        self.assertIsNone(doc.RootElement().Attribute("floor"))

    def test_build_and_save(self):
        doc = xml.XMLDocument()
        probe = doc.NewElement("probe")
        doc.InsertEndChild(probe)
        probe.SetAttribute("name", "a<b")
        probe.SetAttribute("on", True)
        probe.SetAttribute("offset", -3)
        probe.SetAttribute("serial", 2**40)
        probe.SetAttribute("gain", 0.1)
        probe.InsertNewChildElement("reading").SetText(42)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "probe.xml")
            self.assertEqual(doc.SaveFile(str(path), compact=True), xml.XML_SUCCESS)
            self.assertEqual(
                path.read_text(),
                '<probe name="a&lt;b" on="true" offset="-3" serial="1099511627776"'
                ' gain="0.10000000000000001"><reading>42</reading></probe>',
            )

    def test_malformed_input_gives_an_error_code(self):
        doc = xml.XMLDocument()
        error = doc.Parse("<a>\n<b></a>")
        self.assertIs(error, xml.XMLError.XML_ERROR_MISMATCHED_ELEMENT)
        self.assertEqual(xml.XMLDocument.ErrorIDToName(error), "XML_ERROR_MISMATCHED_ELEMENT")
        self.assertEqual(doc.ErrorLineNum(), 2)
        self.assertIsNone(doc.RootElement())

    def test_visitor_written_in_python(self):
        seen = []

        class Outline(xml.XMLVisitor):
            def VisitEnter(self, node, first_attribute=None):
                if isinstance(node, xml.XMLElement):
                    seen.append(f"{node.Name()}@{first_attribute.Name()}")
                return True

            def Visit(self, node):
                seen.append(f"{type(node).__name__}:{node.Value()}")
                return True

        self.assertTrue(parse(SHELF).Accept(Outline()))
        self.assertEqual(
            seen,
            [
                "shelf@room",
                "XMLComment:oldest first",
                "book@year",
                "XMLText:Moby-Dick",
                "book@year",
                "XMLText:Dune & sequels",
            ],
        )

    def test_nodes_keep_their_class_and_identity(self):
        doc = parse(SHELF)
        shelf = doc.RootElement()
        self.assertIs(type(shelf.FirstChild()), xml.XMLComment)
        self.assertIs(type(shelf.LastChild()), xml.XMLElement)
        self.assertIs(shelf.LastChild().Parent(), shelf)
        self.assertIs(shelf.GetDocument(), doc)

    def test_handle_steps_over_missing_nodes(self):
        handle = xml.XMLHandle(parse(SHELF)).FirstChildElement("shelf")
        self.assertIsNone(handle.FirstChildElement("dvd").FirstChild().ToElement())
        self.assertEqual(handle.LastChildElement().ToElement().IntAttribute("year"), 1965)

    def test_node_outlives_the_document_variable(self):
        doc = parse(SHELF)
        year = doc.RootElement().LastChildElement().FindAttribute("year")
        del doc
        gc.collect()
        _reuse_freed_memory = [parse(SHELF.replace("1965", "0000")) for _ in range(50)]
        self.assertEqual((year.Name(), year.IntValue()), ("year", 1965))

    def test_reach(self):
        share, missing = reach(m, Path(__file__).with_name("api.txt"))
        print(f"reach: {share:.1%}")
        self.assertGreaterEqual(share, 0.77, f"{len(missing)} names are missing, such as {missing[:20]}")
