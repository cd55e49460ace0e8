/** The same program in four languages, each of which reads the header as it is. cases.test.ts has C. */
import path from "node:path";
import { mustRun, python, root, run } from "../support/tools.ts";
import { Library } from "./support/library.ts";

const expected = `name: corner shop
error: true std::out_of_range too little
sum: 12 true
handles: 4
freed
handles: 0
`;

const library = Library.of(path.join(root, "test/c/clients"));
const inFolder = (name = ".", env = {}) => ({ cwd: library.path(name), env });

beforeAll(async () => {
  library.sanitizers = "";
  await library.build();
});

async function need(program: string, word: string) {
  if ((await run(program, [word])).exitCode !== 0)
    throw new Error(`this test needs \`${program}\` on the PATH`);
}

test.concurrent("Rust, through bindgen", async () => {
  await need("cargo", "--version");
  await mustRun("cargo", ["build", "--locked", "--target-dir", "target"], inFolder("rust"));
  expect(await mustRun("rust/target/debug/client", [], inFolder())).toBe(expected);
});

test.concurrent("Go, through cgo", async () => {
  await need("go", "version");
  const env = {
    CGO_ENABLED: "1",
    CGO_CFLAGS: `-I${library.path("out")}`,
    CGO_LDFLAGS: library.linked.join(" "),
  };
  await mustRun("go", ["build", "-buildvcs=false", "-o", "client"], inFolder("go", env));
  expect(await mustRun("go/client", [], inFolder())).toBe(expected);
});

test.concurrent("Python, through cffi", async () => {
  expect(await mustRun(python, ["client.py"], inFolder())).toBe(expected);
});

test.concurrent("C++", async () => {
  const flags = ["-std=c++11", "-pedantic", "-Wall", "-Wextra", "-Werror", "-Iout"];
  await mustRun("g++", [...flags, "client.cc", ...library.linked, "-o", "client"], inFolder());
  expect(await mustRun("./client", [], inFolder())).toBe(expected);
});
