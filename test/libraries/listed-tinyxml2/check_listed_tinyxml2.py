import unittest

import m

xml = m.tinyxml2


class TinyXml(unittest.TestCase):
    def test_parse_and_read(self):
        doc = xml.XMLDocument()
        self.assertEqual(doc.Parse('<shelf><book year="1851">Whale</book></shelf>'), xml.XMLError.XML_SUCCESS)
        book = doc.RootElement().FirstChildElement("book")
        self.assertEqual((book.GetText(), book.IntAttribute("year")), ("Whale", 1851))
        self.assertIsNone(book.NextSiblingElement())

    def test_bad_document(self):
        self.assertEqual(xml.XMLDocument().Parse("<a></b>"), xml.XMLError.XML_ERROR_MISMATCHED_ELEMENT)
