"""`run_litgen.py HEADER...` writes the module `m` for nanobind into src/, in two files as the other tools have it."""

import sys
from pathlib import Path

import litgen

INCLUDES = ["nanobind.h", "trampoline.h", "stl/string.h", "stl/vector.h"]


def bind(headers: list[str], function: str) -> str:
    options = litgen.LitgenOptions()
    options.use_nanobind()
    options.class_override_virtual_methods_in_python__regex = ".*"
    made = litgen.generate_code(options, "\n".join(Path("include", name).read_text() for name in headers))
    lines = [f"#include <{name}>" for name in [*(f"nanobind/{name}" for name in INCLUDES), *headers]]
    lines += ["namespace nb = nanobind;", made.glue_code, f"void {function}(nb::module_& m) {{", made.pydef_code, "}"]
    return "\n".join(lines) + "\n"


def write(name: str, text: str) -> None:
    """Leaves alone a file that already has its text."""
    file = Path("src", name)
    if not file.exists() or file.read_text() != text:
        file.write_text(text)


def main() -> None:
    headers = sys.argv[1:]
    middle = len(headers) // 2
    entry = "void second(nb::module_&);\nNB_MODULE(m, root) { first(root); second(root); }\n"
    write("first.cpp", bind(headers[:middle], "first") + entry)
    write("second.cpp", bind(headers[middle:], "second"))


main()
