"""pugixml: nodes that are small handles returned by value, and XPath."""

import gc
import tempfile
import unittest
from pathlib import Path

import m
from reach import reach

pugi = m.pugi

LINE = """<line name="coast">
  <stop km="0" staffed="yes">Harbour</stop>
  <stop km="12.5">Dunes</stop>
  <stop km="31" staffed="yes">Lighthouse</stop>
</line>"""


def parse(text):
    doc = pugi.xml_document()
    assert doc.load_string(text)
    return doc


class PugiXml(unittest.TestCase):
    def test_iterate_children_and_attributes(self):
        line = parse(LINE).child("line")
        stops = [(s.child_value(), s.attribute("km").as_double(), s.attribute("staffed").as_bool()) for s in line]
        self.assertEqual(stops, [("Harbour", 0.0, True), ("Dunes", 12.5, False), ("Lighthouse", 31.0, True)])
        self.assertEqual({a.name(): a.value() for a in line.last_child().attributes()}, {"km": "31", "staffed": "yes"})
        self.assertTrue(line.child("depot").empty())
        self.assertEqual(line.attribute("gauge").as_int(def_=1435), 1435)
        self.assertEqual(line.first_child().parent(), line)

    def test_build_and_save(self):
        doc = pugi.xml_document()
        train = doc.append_child("train")
        train.append_attribute("name").set_value("R&R")
        train.append_attribute("electric").set_value(True)
        train.append_attribute("cars").set_value(4)
        train.append_attribute("load").set_value(0.1)
        train.append_child(pugi.node_comment).set_value("draft")
        train.append_child("serial").text().set(2**40)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "train.xml")
            self.assertTrue(doc.save_file(str(path), flags=pugi.format_raw | pugi.format_no_declaration))
            self.assertEqual(
                path.read_text(),
                '<train name="R&amp;R" electric="true" cars="4" load="0.10000000000000001">'
                "<!--draft--><serial>1099511627776</serial></train>",
            )

    def test_malformed_input_gives_a_false_result(self):
        result = pugi.xml_document().load_string("<a><b></a>")
        self.assertFalse(result)
        self.assertIs(result.status, pugi.xml_parse_status.status_end_element_mismatch)
        self.assertEqual((result.offset, result.description()), (8, "Start-end tags mismatch"))

    def test_xpath(self):
        doc = parse(LINE)
        staffed = doc.select_nodes("//stop[@staffed]")
        self.assertEqual(len(staffed), 2)
        self.assertEqual([hit.node().child_value() for hit in staffed], ["Harbour", "Lighthouse"])
        self.assertEqual(staffed[-1].node().path(), "/line/stop")
        with self.assertRaises(IndexError):
            staffed[2]
        variables = pugi.xpath_variable_set()
        variables.set("start", 10.0)
        query = pugi.xpath_query("sum(//stop[@km > $start]/@km)", variables)
        self.assertEqual(query.evaluate_number(doc.document_element()), 43.5)

    def test_bad_xpath_raises(self):
        with self.assertRaises(pugi.xpath_exception) as caught:
            parse(LINE).select_nodes("//stop[nonsense()]")
        self.assertIsInstance(caught.exception, RuntimeError)
        self.assertEqual(str(caught.exception), "Unrecognized function or wrong parameter count")

    def test_tree_walker_written_in_python(self):
        seen = []

        class UpToFirstText(pugi.xml_tree_walker):
            def for_each(self, node):
                seen.append((self.depth(), node.name() or node.value()))
                return node.type() != pugi.node_pcdata

        self.assertFalse(parse(LINE).traverse(UpToFirstText()))
        self.assertEqual(seen, [(0, "line"), (1, "stop"), (2, "Harbour")])

    def test_node_outlives_the_document_variable(self):
        doc = parse(LINE)
        stop = doc.select_node("//stop[2]").node()
        del doc
        gc.collect()
        _reuse_freed_memory = [parse(LINE.replace("Dunes", "?????")) for _ in range(50)]
        self.assertEqual((stop.text().get(), stop.parent().name()), ("Dunes", "line"))

    def test_reach(self):
        share, missing = reach(m, Path(__file__).with_name("api.txt"))
        print(f"reach: {share:.1%}")
        self.assertGreaterEqual(share, 0.87, f"{len(missing)} names are missing, such as {missing[:20]}")
