/** What `autobind init` has decided. */
import type { AnyBackendName } from "../backends.ts";
import type { Origin } from "./origin.ts";

export const wrapperName = "wrapper_input.yml";
export const configName = "wrapper_config.yml";
export const schemaName = "wrapper_input.schema.json";
export const includeName = "autobind.cmake";

/** How the module joins the library's own CMake project. */
export interface Host {
  /** The module's target, since the library's is often called like the module. */
  readonly target: string;
  /** The project's targets that it links. With none, it compiles the sources itself. */
  readonly libraries: readonly string[];
  /** The one install component that the wheel gets. */
  readonly component: string;
}

/** Its paths are as they are to be written. */
export interface Project {
  readonly module: string;
  readonly headers: readonly string[];
  /** The ends of the paths of all headers to bind, if the named ones include others. */
  readonly paths: readonly string[];
  readonly hidden: readonly string[];
  readonly namespace?: string;
  readonly sources: readonly string[];
  readonly includeFolders: readonly string[];
  readonly systemFolders: readonly string[];
  readonly defines: readonly string[];
  readonly libraries: readonly string[];
  readonly standard?: string;
  readonly backend: AnyBackendName;
  readonly origin: Origin;
  readonly host?: Host;
}
