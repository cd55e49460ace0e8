import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import { Project } from "../cmake/project.ts";
import { mustRun, Workspace } from "../support/tools.ts";

const lists =
  "find_package(AutoBind REQUIRED)\nautobind_add_module(m YAML_INPUT a.yml DESTINATION out)";
const files = {
  "a.hpp": "struct A { int one() const { return 1; } };",
  "a.yml": "discover: {headers: [a.hpp]}",
};

/** Builds the project in a new folder, with each compilation going through `launcher`. */
async function buildWith(
  project: Project,
  folder: string,
  launcher: string,
  env: Record<string, string>,
) {
  await project.configure(
    "-G",
    "Ninja",
    "-B",
    project.path(folder),
    `-DCMAKE_CXX_COMPILER_LAUNCHER=${launcher}`,
  );
  await mustRun(project.program, ["--build", project.path(folder)], { env });
  expect(await project.python("import m; print(m.A().one())", `${folder}/out`)).toBe("1");
}

test("a second build folder gets all its objects from ccache", async () => {
  const project = new Project(lists, files);
  // The sources are in the build folder, and ccache hashes their paths unless it has a base.
  const env = { CCACHE_DIR: project.path("cache"), CCACHE_BASEDIR: project.folder };
  await buildWith(project, "first", "ccache", env);
  await mustRun("ccache", ["--zero-stats"], { env });
  await buildWith(project, "second", "ccache", env);
  const statistics = await mustRun("ccache", ["--print-stats"], { env });
  const count = (name: string) =>
    Number(new RegExp(`^${name}\\t(\\d+)`, "m").exec(statistics)?.[1]);
  expect({
    hits: count("direct_cache_hit") + count("preprocessed_cache_hit"),
    misses: count("cache_miss"),
  }).toEqual({ hits: 18, misses: 0 });
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

test("a build goes through distccd", async () => {
  const [port, state] = [await freePort(), new Workspace()];
  const words = [
    "--daemon",
    "--no-detach",
    "--listen",
    "127.0.0.1",
    "--allow",
    "127.0.0.1/32",
    "--port",
    String(port),
    "--jobs",
    "2",
    "--log-stderr",
    "--log-level",
    "info",
  ];
  state.write({ commands: "/usr/bin/c++\n" });
  await mustRun("chmod", ["a+rx", state.folder]); // started by root, it becomes another user
  const daemon = spawn("distccd", words, {
    env: { ...process.env, DISTCC_CMDLIST: state.path("commands") },
  });
  let log = "";
  daemon.stderr.on("data", (text) => (log += text));
  try {
    while (!log.includes("listening on") && daemon.exitCode === null) await setTimeout(20);
    await buildWith(new Project(lists, files), "build", "distcc", {
      DISTCC_HOSTS: `127.0.0.1:${port}`,
      DISTCC_FALLBACK: "0",
      DISTCC_DIR: state.folder,
    });
    expect(log).toMatch(/COMPILE_OK.*m\.part1\.cpp/);
  } finally {
    daemon.kill();
  }
});
