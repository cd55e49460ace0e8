/** The binding libraries. Each has a folder in include/autobind, and may have one in text_blocks. */

export const backendNames = ["pybind11", "nanobind"] as const;
export type BackendName = (typeof backendNames)[number];

/** All that `--backend` takes. `c` makes a C library, and has no binding library. */
export const allBackendNames = [...backendNames, "c"] as const;
export type AnyBackendName = (typeof allBackendNames)[number];

/** What the plan must work around where a library lacks it. */
export interface Capabilities {
  readonly severalBases: boolean;
  /** It has `array` and `array_t`. */
  readonly numpyClasses: boolean;
}

export interface Backend {
  readonly name: BackendName;
  /** The minor releases that the runtime works with, oldest first. It uses their private parts. */
  readonly releases: readonly string[];
  readonly capabilities: Capabilities;
  /** The headers of the conversions that not every module needs. */
  readonly casterHeaders: Readonly<
    Record<"array" | "complex" | "matrix" | "path" | "time", string>
  >;
  /** Its headers compile quickly, so a module gains by more and smaller parts where an edit needs just one. */
  readonly hasLightHeaders: boolean;
  /** The library's own source, where it has more than headers. */
  readonly source?: string;
}

export const backends: Readonly<Record<BackendName, Backend>> = {
  pybind11: {
    name: "pybind11",
    releases: ["3.0", "3.1"],
    capabilities: { severalBases: true, numpyClasses: true },
    casterHeaders: {
      array: "pybind11/numpy.h",
      complex: "pybind11/complex.h",
      matrix: "pybind11/eigen.h",
      path: "pybind11/stl/filesystem.h",
      time: "pybind11/chrono.h",
    },
    hasLightHeaders: false,
  },
  nanobind: {
    name: "nanobind",
    releases: ["3.1"],
    capabilities: { severalBases: false, numpyClasses: false },
    casterHeaders: {
      array: "nanobind/ndarray.h",
      complex: "nanobind/stl/complex.h",
      matrix: "nanobind/eigen/dense.h",
      path: "nanobind/stl/filesystem.h",
      time: "nanobind/stl/chrono.h",
    },
    hasLightHeaders: true,
    source: "nb_combined.cpp",
  },
};

/** The library as pip is asked for it, such as `pybind11>=3.0,<3.2`. */
export function requirementOf({ name, releases }: Backend): string {
  const next = releases.at(-1)?.replace(/\d+$/, (minor) => String(Number(minor) + 1));
  return `${name}>=${releases[0]},<${next}`;
}
