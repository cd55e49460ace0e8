import { Assembly, definesSymbols } from "../../src/probe/assembly.ts";
import { languageFlags, linkWords } from "../../src/toolchain/commands.ts";
import { parseErrors } from "../../src/toolchain/messages.ts";

test("only the flags that affect a header are kept, with absolute paths", () => {
  const words =
    "-DA=1 -D B -Iinc -isystem /sys -O2 -g -Wall -Werror -flto=auto -fsanitize=address -march=native -std=gnu++17 -MD -MT a.o -MF a.d -o a.o -c a.cpp".split(
      " ",
    );
  expect(languageFlags(words, "/build").flat()).toEqual([
    "-DA=1",
    "-D",
    "B",
    "-I",
    "/build/inc",
    "-isystem",
    "/sys",
    "-march=native",
    "-std=gnu++17",
  ]);
});

test.each([
  ["-iframework Kits -iframeworkKits", "-iframework /build/Kits -iframework /build/Kits"],
  ["-B tools -Btools/ --prefix=tools", "-B /build/tools -B /build/tools/ -B /build/tools"],
  ["--include a.h --include=a.h -includea.h", "-include a.h -include a.h -include a.h"],
  ["--include-directory inc --define-macro A --std c++20", "-I /build/inc -D A -std=c++20"],
  ["--sysroot=root --sysroot root", "--sysroot /build/root --sysroot /build/root"],
  [
    "-iprefix /a/ -iwithprefix b -specs c -arch arm64",
    "-iprefix /a/ -iwithprefix b -specs c -arch arm64",
  ],
  ["-Xclang -include-pch -Xclang a.pch -Xclang -include -Xclang a.h", "-include a.h"],
  ["-Xpreprocessor -fopenmp -dumpbase a --output a.o", "-Xpreprocessor -fopenmp"],
])("%s keeps its values", (words, kept) => {
  expect(languageFlags(words.split(" "), "/build").flat().join(" ")).toBe(kept);
});

test.each([
  ["-Xlinker --dependency-file=a.d -Xlinker -x", "-Xlinker -x"],
  ["-Xlinker --dependency-file -Xlinker a.d -lz", "-lz"],
  ["-Wl,--as-needed,--dependency-file,a.d,-z,now -Wl,-Map=a.map", "-Wl,--as-needed,-z,now"],
  ["-shared a.o -o a.so -lz", "-shared -lz"],
])("a link with %s writes none of its files again", (words, kept) => {
  const command = { program: "c++", words: words.split(" "), directory: "/", file: "a.o" };
  expect(linkWords(command).join(" ")).toBe(kept);
});

test("errors are traced to their piece, before them for g++ and after them for clang", () => {
  const output = `autobind-piece-1:1:5: error: direct
a.hpp: In instantiation of 'void f()':
autobind-piece-2:1:9:   required from here
a.hpp:3:4: error: from g++
a.hpp:5:6: error: from clang
autobind-piece-3:1:9: note: in instantiation of member function 'f' requested here
a.hpp:7:8: fatal error: from nowhere`;
  expect(parseErrors(output).map(({ message, piece }) => [message, piece])).toEqual([
    ["direct", 1],
    ["from g++", 2],
    ["from clang", 3],
    ["from nowhere", undefined],
  ]);
});

test("a symbol is traced through inline code, aliases and local labels", () => {
  const assembly = new Assembly(`
\t.weak\t_Z6helperv
_Z6helperv:
\tjmp\t.L2
.L2:
\tcall\t_Z7missingv@PLT
\t.size\t_Z6helperv, .-_Z6helperv
\t.set\t_Z5aliasv,_Z6helperv
\t.globl\t_ZN17autobind_probe_4_5probeEv
_ZN17autobind_probe_4_5probeEv:
\tmovq\t_Z5aliasv@GOTPCREL(%rip), %rax
\t.size\t_ZN17autobind_probe_4_5probeEv, .-_ZN17autobind_probe_4_5probeEv
_ZN17autobind_probe_5_5probeEv:
\tret`);
  expect(assembly.probesNeeding("_Z7missingv")).toEqual([4]);
  expect(assembly.external).toEqual(["_Z7missingv"]);
});

test.each([
  ["\t.globl\tcounter\ncounter:\n\t.zero\t4", true],
  ["\t.globl\t_ZN1AC1Ev\n\t.set\t_ZN1AC1Ev,_ZN1AC2Ev", true],
  ["\t.weak\t_Z6helperv\n_Z6helperv:\n\tret", false],
  ["\t.globl\t__Z6helperv\n\t.weak_definition\t__Z6helperv\n__Z6helperv:", false],
  ["\t.globl\t__gxx_personality_v0\n\tcall\t__gxx_personality_v0", false],
  ["\t.globl\t_ZN17autobind_probe_4_5probeE\n_ZN17autobind_probe_4_5probeE:", false],
])("the assembly %j defines a symbol of the headers: %s", (assembly, defines) => {
  expect(definesSymbols(assembly)).toBe(defines);
});
