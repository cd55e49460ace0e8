"""JsonCpp: one value class with many converting constructors and subscripts."""

import copy
import gc
import unittest
from pathlib import Path

import m
from reach import reach

Json = m.Json

ORDER = '{"id": 5000000000, "paid": true, "note": null, "buyer": {"name": "Zoë"}, "weights": [1.5, 2, 4.25]}'


def parse(text):
    root = Json.Value()
    assert Json.Reader().parse(text, root)
    return root


class JsonCpp(unittest.TestCase):
    def test_parse_and_query(self):
        order = parse(ORDER)
        self.assertEqual(order.getMemberNames(), ["buyer", "id", "note", "paid", "weights"])
        self.assertEqual(order["id"].asInt64(), 5_000_000_000)
        self.assertEqual(order["buyer"]["name"].asString(), "Zoë")
        self.assertEqual(order["weights"][2].asDouble(), 4.25)
        self.assertEqual(len(order["weights"]), 3)
        self.assertEqual([w.asDouble() for w in order["weights"]], [1.5, 2.0, 4.25])
        self.assertEqual(order.get("currency", "EUR").asString(), "EUR")
        self.assertFalse(order["note"])

    def test_python_values_pick_the_matching_constructor(self):
        for value, expected in [
            (True, Json.booleanValue),
            (7, Json.intValue),
            (2**63, Json.uintValue),
            (7.0, Json.realValue),
            ("7", Json.stringValue),
            (Json.arrayValue, Json.arrayValue),
        ]:
            with self.subTest(value=value):
                self.assertIs(Json.Value(value).type(), expected)

    def test_build_and_write(self):
        root = Json.Value()
        root["name"] = "lamp"
        root["on"] = True
        root["size"]["height"] = 0.5
        root["levels"].append(10)
        root["levels"].append("max")
        builder = Json.StreamWriterBuilder()
        builder["indentation"] = ""
        expected = '{"levels":[10,"max"],"name":"lamp","on":true,"size":{"height":0.5}}'
        self.assertEqual(Json.writeString(builder, root), expected)
        self.assertEqual(Json.FastWriter().write(root), expected + "\n")
        self.assertEqual(str(root["size"]), '{\n\t"height" : 0.5\n}')

    def test_malformed_input_is_located(self):
        reader = Json.Reader(Json.Features.strictMode())
        self.assertFalse(reader.parse('{"a" 1}', Json.Value()))
        errors = [(e.offset_start, e.message) for e in reader.getStructuredErrors()]
        self.assertEqual(errors, [(5, "Missing ':' after object member name")])

    def test_wrong_type_raises(self):
        with self.assertRaises(Json.LogicError) as caught:
            parse(ORDER)["buyer"].asInt()
        self.assertIsInstance(caught.exception, Json.Exception)
        self.assertIsInstance(caught.exception, RuntimeError)
        self.assertEqual(str(caught.exception), "Value is not convertible to Int.")

    def test_copies_are_equal_and_independent(self):
        order = parse(ORDER)
        other = copy.deepcopy(order)
        self.assertEqual(other, order)
        other["weights"][0] = 9
        self.assertNotEqual(other, order)
        self.assertEqual(order["weights"][0].asDouble(), 1.5)

    def test_member_outlives_the_root_variable(self):
        order = parse(ORDER)
        name = order["buyer"]["name"]
        del order
        gc.collect()
        _reuse_freed_memory = [parse(ORDER.replace("Zoë", "????")) for _ in range(50)]
        self.assertEqual(name.asString(), "Zoë")

    def test_reach(self):
        share, missing = reach(m, Path(__file__).with_name("api.txt"))
        print(f"reach: {share:.1%}")
        self.assertGreaterEqual(share, 0.91, f"{len(missing)} names are missing, such as {missing[:20]}")
