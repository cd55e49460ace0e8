"""example/expat, against Python's own ElementTree."""

from xml.etree import ElementTree

import expat
import pytest

DOCUMENT = '<shelf room="3"><book year="1851" lang="en">Moby-Dick &amp; é</book><gap/></shelf>'


def parsed(chunks):
    builder = ElementTree.TreeBuilder()
    with expat.ParserCreate() as parser:
        parser.SetElementHandler(lambda name, flat: builder.start(name, dict(zip(flat[::2], flat[1::2]))), builder.end)
        parser.SetCharacterDataHandler(builder.data)
        for chunk in chunks:
            parser.Parse(chunk, isFinal=False)
        parser.Parse("")
    return ElementTree.tostring(builder.close())


def test_handlers_build_the_same_tree():
    expected = ElementTree.tostring(ElementTree.fromstring(DOCUMENT))
    assert parsed([DOCUMENT]) == expected
    assert parsed(bytes([byte]) for byte in DOCUMENT.encode()) == expected
    assert parsed([DOCUMENT.encode("utf-16")]) == expected


def test_fault_is_an_exception():
    parser = expat.ParserCreate()
    with pytest.raises(expat.ParseError, match="mismatched tag"):
        parser.Parse("<a>\n</b>")
    assert parser.GetCurrentLineNumber() == 2


def test_error_in_a_handler_reaches_the_caller():
    parser = expat.ParserCreate()
    parser.SetEndElementHandler({}.__getitem__)
    with pytest.raises(KeyError, match="book"):
        parser.Parse(DOCUMENT)


def test_handler_is_removed_by_none():
    parser, seen = expat.ParserCreate(), []
    parser.SetEndElementHandler(seen.append)
    parser.Parse("<a><b/>", False)
    parser.SetEndElementHandler(None)
    parser.Parse("</a>")
    assert seen == ["b"]


def test_parser_is_not_freed_while_it_parses_nor_used_after():
    parser = expat.ParserCreate()
    parser.SetEndElementHandler(lambda name: parser.ParserFree())
    with pytest.raises(ValueError, match="while a call is using it"):
        parser.Parse("<a/>")
    parser.ParserFree()
    with pytest.raises(ValueError, match="closed"):
        parser.Parse("<a/>")
