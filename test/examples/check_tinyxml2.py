import re
from pathlib import Path

import pytest
import tinyxml2 as xml


@pytest.fixture
def book():
    document = xml.XMLDocument()
    document.parse('<book year="1851" price="12.5" lent="true"><page>7</page></book>')
    return document.root_element()


def test_queries_return_their_values(book):
    assert book.query_int_attribute("year") == (xml.XML_SUCCESS, 1851)
    assert book.query_double_attribute(name="price") == (xml.XML_SUCCESS, 12.5)
    assert book.query_bool_attribute("lent") == (xml.XML_SUCCESS, True)
    assert book.query_attribute("year") == (xml.XML_SUCCESS, "1851")
    assert book.query_int_attribute("isbn") == (xml.XML_NO_ATTRIBUTE, 0)
    assert book.first_attribute().query_unsigned64_value() == (xml.XML_SUCCESS, 1851)
    assert book.first_child_element().query_int_text() == (xml.XML_SUCCESS, 7)


def test_utilities():
    assert (xml.XMLUtil.to_int("12"), xml.XMLUtil.to_str(12)) == ((True, 12), "12")
    assert xml.XMLUtil.convert_utf32_to_utf8(0x20AC) == ("€", 3)


def test_visitor_is_overridden_in_snake_case(book):
    class Counter(xml.XMLVisitor):
        count = 0

        def visit_enter(self, *arguments):
            self.count += 1
            return True

    counter = Counter()
    book.accept(counter)
    assert counter.count == 2


def test_deleted_node_raises(book):
    page = book.first_child_element()
    book.delete_child(page)
    with pytest.raises(ValueError, match="disowned"):
        page.name()


def test_reaches_95_percent_of_the_api():
    def has(name):
        _, owner, method = name.split(".")
        return method.lower() in {
            each.replace("_", "") for each in dir(getattr(xml, owner)) if re.fullmatch("[a-z0-9_]+", each)
        }

    names = (Path(__file__).parents[1] / "libraries/tinyxml2/api.txt").read_text().split()
    missing = [name for name in names if not has(name)]
    assert len(missing) <= 0.05 * len(names), missing
