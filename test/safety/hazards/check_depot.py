import array
import weakref

import pytest

import m

depot = m.depot


def test_a_stored_argument_lives_as_long_as_what_deletes_it():
    shelf, box = depot.Shelf(), depot.Box()
    shelf.store(box)
    assert box.grams == 3
    del shelf
    with pytest.raises(ValueError):
        box.grams


def test_an_argument_that_a_later_call_would_delete_is_given_away():
    shelf, box = depot.Shelf(), depot.Box()
    shelf.swap_top(box)
    shelf.swap_top(depot.Box())
    with pytest.raises(ValueError):
        box.grams


def test_what_is_not_plainly_deleted_stays_with_python():
    box = depot.Box()
    depot.Shelf().look_at(box)
    depot.Loan(box, False)
    assert box.grams == 3


def test_a_string_in_a_union_cannot_be_assigned():
    tag = depot.Tag()
    with pytest.raises(AttributeError):
        tag.text = "x" * 40
    tag.number = 4
    assert tag.number == 4


def test_a_message_that_is_not_utf8_keeps_its_exception():
    with pytest.raises(ValueError, match="^caf\ufffd$"):
        depot.refuse()


def test_a_formula_for_a_length_is_exact():
    assert depot.last(array.array("i", range(6)), 2, 3) == 5
    with pytest.raises(ValueError, match="4294967296 elements"):
        depot.last(array.array("i"), 65536, 65536)


def test_pointers_inside_a_recursive_class_are_kept():
    warehouse = depot.Warehouse()
    warehouse.mark(depot.Label())
    assert warehouse.first() == 8


def test_names_that_only_look_like_a_count_or_a_range():
    assert depot.priced(depot.Label(), 5) == 3
    assert depot.wrapped("<b>", "</b>") == "<b>x</b>"


def test_an_argument_called_module_can_be_a_keeper():
    module, label = depot.Module(), depot.Label()
    watched = weakref.ref(label)
    depot.attach(module, label)
    del label
    assert watched() is not None
    del module
    assert watched() is None
