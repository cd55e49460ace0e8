import { Debian13, obstacleToDebian13 } from "./debian13.ts";
import { settingsFor } from "./toolchain.ts";

const obstacle = await obstacleToDebian13();
if (obstacle) console.warn(`The tests on Debian 13 are skipped: ${obstacle}.`);

(obstacle ? describe.skip : describe)("on Debian 13", () => {
  const debian = new Debian13();
  beforeAll(() => debian.install());

  test.concurrent.each([
    ["toolchains/portable", "g++", 17, "nanobind"],
    ["toolchains/portable", "g++", 20, "pybind11"],
    ["toolchains/portable", "clang++", 17, "pybind11"],
    ["toolchains/portable", "clang++", 20, "nanobind"],
    ["toolchains/portable", "clang++ on libc++", 17, "nanobind"],
    ["toolchains/portable", "clang++ on libc++", 20, "pybind11"],
    ["fixtures/language", "g++", 20, "pybind11"],
    ["fixtures/rules", "clang++ on libc++", 20, "nanobind"],
  ])("%s builds with %s as C++%i and %s", (fixture, toolchain, standard, backend) =>
    debian.check(fixture, settingsFor(toolchain, standard, backend)),
  );

  test.concurrent.each([
    ["g++", "-std=c++20", "names corners rules handles views"],
    ["clang++", "-std=c++17 -stdlib=libc++", "callbacks corners values hierarchies exceptions"],
  ])("the C API works with %s %s", async (compiler, flags, cases) => {
    const printed = await debian.sh(`for name in ${cases}; do
      cd $(mktemp -d) && cp -r /checkout/test/c/cases/$name/* .
      autobind -q -y wrapper_input.yml --module_name m --backend c --shards 1 -o out \\
        $(test ! -f config.yml || echo -cg config.yml) --compiler ${compiler} --compiler_opts="${flags}"
      ${compiler} ${flags} -Wall -Wextra -Werror -DAUTOBIND_RUNTIME_WARNINGS -shared -fPIC -I. out/*.cpp -o libm_c.so
      cc -Iout -I/checkout/test/c/support check.c -L. -lm_c -Wl,-rpath,. && ./a.out && echo $name
    done`);
    expect(printed.split("\n").join(" ")).toBe(cases);
  });

  describe("with nothing but pip's CastXML", () => {
    const onlyPip = { onlyPip: true };

    test.concurrent("g++ builds a fixture as C++17", () =>
      debian.check("toolchains/portable", settingsFor("g++", 17), onlyPip),
    );

    test.concurrent("TinyXML-2 goes from init to a parsed document", async () => {
      debian.write({
        "xml/use.py": `import tinyxml2
document = tinyxml2.XMLDocument()
document.Parse("<list><item count='3'>wool</item></list>")
item = document.RootElement().FirstChildElement("item")
print(item.GetText(), item.IntAttribute("count"))`,
      });
      const build = "SKBUILD_CMAKE_BUILD_TYPE=None pip install -q .";
      await debian.sh(`cd xml && autobind init tinyxml2.h -l tinyxml2 && ${build}`, onlyPip);
      expect(await debian.sh("python xml/use.py")).toBe("wool 3");
    });

    test("libc++ gets one error with both versions and the cure, as from doctor", async () => {
      debian.write({
        "old/a.hpp": "#include <string>\ninline std::string name() { return {}; }",
        "old/a.yml": "discover: {headers: [a.hpp]}",
      });
      const flags = "--compiler clang++ --compiler_opts=-stdlib=libc++";
      const generate = `autobind -y old/a.yml --module_name m -o old/out ${flags}`;
      const { exitCode, stderr } = await debian.trySh(generate, onlyPip);
      expect(exitCode).toBe(1);
      expect(stderr.trim().split("\n")).toEqual([
        expect.stringMatching(/castxml-failed.*CastXML 0\.4\.5.*clang\+\+ 19.*libc\+\+ 19/),
        expect.stringMatching(/hint: .*apt install castxml`$/),
      ]);
      expect((await debian.trySh(`autobind doctor ${flags}`, onlyPip)).stderr).toBe(stderr);
      expect(await debian.sh(generate)).toContain("1 bound");
    });
  });
});
