import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import type { BackendName } from "../src/backends.ts";
import { writeFiles } from "./machine.ts";
import { handWritten, headersOf, syntheticClasses, withMethodAdded } from "./synthetic.ts";

export interface Workload {
  readonly name: string;
  readonly namespace: string;
  /** For a library that has no namespace. */
  readonly paths?: readonly string[];
  readonly backends?: readonly BackendName[];
  readonly headers: readonly string[];
  readonly libraries: readonly string[];
  /** Puts the headers in a folder of their own, because Binder ignores system headers. */
  readonly install: (folder: string) => void;
  /** Adds an inline method to one header. */
  readonly edit: (folder: string) => void;
  readonly handWritten?: (edited: boolean, library: BackendName) => Record<string, string>;
  /** What each peer needs to build it at all, or builds it fastest with. */
  readonly binder?: { readonly flags: readonly string[]; readonly config?: string };
  readonly swig?: { readonly before?: string; readonly headers?: readonly string[] };
}

export function synthetic(count: number): Workload {
  const classes = syntheticClasses(count);
  return {
    name: "synthetic",
    namespace: "synthetic",
    headers: Object.keys(headersOf(classes)),
    libraries: [],
    install: (folder) => writeFiles(folder, headersOf(classes)),
    edit: (folder) => writeFiles(folder, headersOf(withMethodAdded(classes))),
    handWritten: (edited, library) =>
      handWritten(edited ? withMethodAdded(classes) : classes, library),
    binder: { flags: [] },
    swig: {
      before:
        '%feature("director") synthetic::C1;\n%template(Ints) std::vector<int>;\n%template(Doubles) std::vector<double>;',
    },
  };
}

function copying(...names: string[]): Workload["install"] {
  return (folder) => {
    for (const name of names)
      cpSync(path.join("/usr/include", name), path.join(folder, name), { recursive: true });
  };
}

export function addingBefore(
  header: string,
  marker: string,
  line = "int added(int value) const { return value; }",
): Workload["edit"] {
  return (folder) => {
    const text = readFileSync(path.join(folder, header), "utf8");
    if (!text.includes(marker)) throw new Error(`${header} no longer has \`${marker}\``);
    writeFiles(folder, {
      [header]: text.replace(marker, `${line}\n${marker}`),
    });
  };
}

const geographicHeaders = [
  "Geodesic",
  "GeodesicLine",
  "UTMUPS",
  "MGRS",
  "Geocentric",
  "LocalCartesian",
  "Rhumb",
].map((name) => `GeographicLib/${name}.hpp`);

export const bulletHeader = "BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h";

export const bullet: Workload = {
  name: "Bullet",
  namespace: "",
  paths: ["BulletCollision/**", "BulletDynamics/**", "LinearMath/**"],
  backends: ["nanobind"],
  headers: ["btBulletDynamicsCommon.h"],
  libraries: ["BulletDynamics", "BulletCollision", "LinearMath"],
  install: (folder) => cpSync("/usr/include/bullet", folder, { recursive: true }),
  edit: addingBefore(bulletHeader, "virtual void synchronizeMotionStates();"),
};

export const workloads: readonly Workload[] = [
  synthetic(60),
  {
    name: "pugixml",
    namespace: "pugi",
    headers: ["pugixml.hpp"],
    libraries: ["pugixml"],
    install: copying("pugixml.hpp", "pugiconfig.hpp"),
    edit: addingBefore("pugixml.hpp", "xml_node document_element() const;"),
    binder: { flags: [] },
    swig: {},
  },
  {
    name: "GeographicLib",
    namespace: "GeographicLib",
    headers: geographicHeaders,
    libraries: ["GeographicLib"],
    install: copying("GeographicLib"),
    edit: addingBefore("GeographicLib/Geocentric.hpp", "static const Geocentric& WGS84();"),
    binder: { flags: [] },
    swig: {
      before:
        "#define GEOGRAPHICLIB_EXPORT\n%ignore GeographicLib::Math;\nnamespace GeographicLib { struct Math { typedef double real; }; }",
    },
  },
  bullet,
];
