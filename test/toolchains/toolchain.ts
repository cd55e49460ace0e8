/** CMake's settings for a compiler, its standard library and a standard. */
export function settingsFor(toolchain: string, standard: number, backend = "pybind11") {
  return {
    AUTOBIND_BACKEND: backend,
    CMAKE_CXX_COMPILER: toolchain.split(" ")[0],
    CMAKE_CXX_FLAGS: toolchain.endsWith("libc++") ? "-stdlib=libc++" : "",
    CMAKE_CXX_STANDARD: String(standard),
  };
}
