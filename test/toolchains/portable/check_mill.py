import array
import datetime
import importlib.util
import pathlib
import pickle
import subprocess
import sys

import pytest

import m
from m import mill


def test_a_namespace_alias_names_the_submodule_and_works_in_rules():
    assert not hasattr(m, "mill_2")
    assert not hasattr(mill, "scrap")
    with pytest.raises(mill.Jam, match="jammed"):
        mill.seize()


def test_the_compilers_branch_is_bound():
    is_clang = b"clang version" in pathlib.Path(m.__file__).read_bytes()
    assert (hasattr(mill, "for_clang"), hasattr(mill, "for_gcc")) == (is_clang, not is_clang)


def test_an_instance_has_the_same_names_with_every_castxml():
    assert type(mill.plain()).__name__ == "Weave_float_2"
    assert mill.Weave_float is mill.Weave_float_2
    assert type(mill.twill()).__name__ == "Weave_float_3"
    assert type(mill.bolt()).__name__ == "Bolt_mill_2_Weave_float_2"
    assert mill.Bolt_mill_2_Weave_float is mill.Bolt_mill_2_Weave_float_2


def test_standard_types():
    assert mill.stock(4) == {"wool": [4]}
    assert mill.apply(lambda x: x + 1, [1, 2]) == 3
    assert mill.twice(datetime.timedelta(minutes=2)) == datetime.timedelta(minutes=4)
    assert mill.beside("a/b") == pathlib.Path("a")
    assert mill.turn(1j) == -1
    assert mill.longest() > 3e38
    if hasattr(mill, "count"):
        assert mill.count(array.array("d", [1, 2])) == 2


def test_overrides():
    class Jacquard(mill.Loom):
        def pattern(self):
            return "damask"

    assert [mill.run(Jacquard()), mill.run(mill.build())] == ["damask", "plain"]


def test_kept_text_is_kept_once_and_released_with_its_owner():
    loom, first, second = mill.Loom(), "-".join("ab"), "-".join("ab")
    counts = sys.getrefcount(first), sys.getrefcount(second)
    loom.set_label(first)
    loom.set_label(second)
    assert sys.getrefcount(first) > counts[0]
    assert (loom.shown(), sys.getrefcount(second)) == ("a-b", counts[1])
    del loom
    assert (sys.getrefcount(first), sys.getrefcount(second)) == counts


def test_a_value_without_an_enumerator_pickles():
    for value in (mill.unnamed_yarn(), mill.Yarn.Silk):
        assert pickle.loads(pickle.dumps(value)) is value


def test_a_second_import_gives_the_same_objects(monkeypatch):
    monkeypatch.delitem(sys.modules, "m")
    monkeypatch.delitem(sys.modules, "m.mill")
    again = importlib.import_module("m.mill")
    assert again.Loom is mill.Loom
    assert again.run(mill.build()) == "plain"
    assert importlib.reload(sys.modules["m"]).mill is mill


def test_an_import_under_another_name_gives_the_same_objects():
    spec = importlib.util.spec_from_file_location("package.m", m.__file__)
    other = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(other)
    assert other.mill.Yarn is mill.Yarn


@pytest.mark.parametrize("before", ["", "import m"])
def test_a_subinterpreter_gets_an_import_error(before):
    pytest.importorskip("_testcapi")
    inner = "try: import m\nexcept ImportError as error: print(error, flush=True)"
    code = f"import _testcapi\n{before}\n_testcapi.run_in_subinterp({inner!r})\n"
    code += "import m; print(m.mill.run(m.mill.Loom()))"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60, check=True)
    assert printed.stdout == "this module can be imported only in the main interpreter\nplain\n"
