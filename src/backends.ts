/** The binding libraries. Each has a folder in include/autobind, and may have one in text_blocks. */

export const backendNames = ["pybind11", "nanobind"] as const;
export type BackendName = (typeof backendNames)[number];

/** What the plan must work around where a library lacks it. */
export interface Capabilities {
  readonly severalBases: boolean;
}

export interface Backend {
  readonly name: BackendName;
  readonly capabilities: Capabilities;
  /** The headers of the conversions that not every module needs. */
  readonly casterHeaders: Readonly<Record<"complex" | "matrix" | "path" | "time", string>>;
  /** The library's own source, where it has more than headers. */
  readonly source?: string;
}

export const backends: Readonly<Record<BackendName, Backend>> = {
  pybind11: {
    name: "pybind11",
    capabilities: { severalBases: true },
    casterHeaders: {
      complex: "pybind11/complex.h",
      matrix: "pybind11/eigen.h",
      path: "pybind11/stl/filesystem.h",
      time: "pybind11/chrono.h",
    },
  },
  nanobind: {
    name: "nanobind",
    capabilities: { severalBases: false },
    casterHeaders: {
      complex: "nanobind/stl/complex.h",
      matrix: "nanobind/eigen/dense.h",
      path: "nanobind/stl/filesystem.h",
      time: "nanobind/stl/chrono.h",
    },
    source: "nb_combined.cpp",
  },
};
