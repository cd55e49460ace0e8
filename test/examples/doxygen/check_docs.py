import inspect

import pytest

import m


def overloads(function):
    """From each overload's parameters to the first line of its text."""
    parts = function.__doc__.split("\n\n")
    return {
        head[head.index("(") + 1 : head.rindex(")")].removeprefix("self: m.Shelf, "): text
        for head, text in zip(parts, [*parts[1:], ""])
        if head[:1].isdigit() and "->" in head
    }


@pytest.mark.parametrize(
    ("thing", "text"),
    [
        (m.Shelf, "Holds books.\n\n**Sizes**\n\n- Name — Slots\n- Small — 4"),
        (m.Shelf.height, "In centimetres."),
        (m.Shelf.__init__, "A shelf with ``slots`` places."),
        (m.Shelf.__eq__, "Whether they hold the same."),
        (m.Shelf.__lt__, "Which comes first."),
        (m.Shelf.__bool__, "Whether it holds any."),
        (m.Shelf.side, "The side, to change."),
        (m.Shelf.int_bytes, "The size of a type."),
        (m.Shelf.depth, "Written for Doxygen."),
        (m.Place, "Where a book is."),
        (m.Cover, "How a book is bound."),
        (m.Cover.Soft, "In paper."),
        (m.IntBox, "Holds one thing."),
        (m.IntBox.get, "What is inside."),
        (m.twice, "Doubles it."),
        (m.move, "Moves it."),
        (m.dust, "Dusts them all."),
        (m.polish, "Polishes \N{EN DASH} gently."),
    ],
)
def test_text(thing, text):
    assert text in thing.__doc__


def test_the_header_wins():
    assert m.Shelf.width.__doc__.strip().endswith("\n\nFrom the header.")


def test_an_enumerator_of_the_same_name_has_none():
    assert "paper" not in (m.Shell.Soft.__doc__ or "")


@pytest.mark.parametrize(
    ("function", "parameter", "text"),
    [
        (m.Shelf.put, "number:", "Puts by number."),
        (m.Shelf.put, "arg0:", "Puts by mass."),
        (m.Shelf.put, "title:", "Puts by title."),
        (m.Shelf.put, "numbers:", "Puts many."),
        (m.Shelf.put, "other:", "Puts all of another."),
        (m.IntBox.fill, "count:", "Fills often."),
        (m.weigh, "grams:", "Weighs in grams."),
        (m.weigh, "kilograms:", "Weighs in kilograms."),
    ],
)
def test_overloads(function, parameter, text):
    found = overloads(function).items()
    assert [own.strip() for head, own in found if f" {parameter}" in f" {head}"] == [text]


def test_an_undocumented_overload_takes_no_other_text():
    assert m.Shelf.put.__doc__.count("Puts") == 5


def test_markup():
    text = " ".join(m.Shelf.put.__doc__.split())
    assert "``a<b> & *c`` are **kept**, as are user@host, <b> and *all* the rest." in text
    assert "See https://example.org/titles and the list (https://example.org/list)." in text
    expected = """
        - First

          1. Inner

        - Second, with :math:`x^2`

        ::

            if (ready)
                shelf.put("Emma", 2);  // @return

        .. note:: It sorts.

        :param title: What is on the spine.
        :param copies: How many.
        :returns: The slot.
        :raises IndexError: If it is full.
        :Deprecated: Use numbers.
    """
    assert inspect.cleandoc(expected).strip() in m.Shelf.put.__doc__


def test_parameters_have_the_names_of_the_header():
    assert ":param title: The title." in m.Shelf.find.__doc__
    assert "- Whether it is there.\n    - ``slot``: Where it is." in m.Shelf.find.__doc__
