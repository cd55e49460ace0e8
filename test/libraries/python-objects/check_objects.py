"""The binding library's own types, in a header and in rules."""

import numpy
import pytest

import m


def test_objects_pass_as_they_are():
    marker, items = object(), [1]
    assert (m.same(marker), m.same(None), m.keys({1: 2}), m.header(b"")) == (marker, None, 1, b"\xff\0")
    assert m.doubled(items) is items and items == [1, 1]
    assert m.Note(marker).value is marker


def test_an_object_overload_comes_last():
    assert (m.kind(1), m.kind("one")) == ("int", "any")


def test_wrong_kind_is_named():
    with pytest.raises(TypeError, match="`table`"):
        m.keys([])


def test_rule_names_one():
    assert m.count({1: 2, 3: 4}) == 2


def test_arrays():
    if hasattr(m, "trace"):
        assert m.trace(numpy.arange(16).reshape(4, 4)[::2, ::2]) == 10
        assert (m.zeros(2).tolist(), m.first(numpy.array([7]))) == ([0, 0], 7)
    else:
        assert m.first(7) == 7
