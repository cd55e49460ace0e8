import { Workspace } from "../support/tools.ts";

test("with -epbr and -erp off, Eigen references are copies", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
    "a.hpp": `#include <eigen3/Eigen/Core>
      inline void reverse(Eigen::Vector2d& heading) { heading = -heading; }
      struct Body { Eigen::Vector2d& place() { return position; } Eigen::Vector2d position{1, 2}; };`,
  });
  await workspace.mustGenerate("-epbr", "False", "-erp", "False");
  await workspace.compile("-I/usr/include/eigen3");
  const code = `import m, numpy
heading, body = numpy.ones(2), m.Body()
body.place()[0] = 9
print(m.reverse(heading).tolist(), heading.tolist(), body.place().tolist())`;
  expect(await workspace.python(code)).toBe("[-1.0, -1.0] [1.0, 1.0] [1.0, 2.0]");
});
