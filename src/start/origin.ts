/**
 * How a new project's build gets AutoBind. It cannot be by name, which on PyPI is not ours.
 *
 * If pip installed AutoBind from a URL that works on other machines, pip can get it from there
 * again. Otherwise CMake finds the installation, which build isolation does not hide from it.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { packageRoot, sitePackages, version } from "../package-root.ts";

export type Origin =
  | { readonly kind: "url"; readonly url: string }
  | { readonly kind: "folder"; readonly folder: string };

/** What pip records in direct_url.json. */
const record = z.object({
  url: z.string(),
  subdirectory: z.string().optional(),
  vcs_info: z.object({ vcs: z.string(), commit_id: z.string() }).optional(),
  archive_info: z.object({ hash: z.string().optional() }).optional(),
});

export function originOf(site = sitePackages): Origin {
  const { url, subdirectory, vcs_info: vcs, archive_info: archive } = recordIn(site) ?? {};
  if (url === undefined || url.startsWith("file:")) return { kind: "folder", folder: packageRoot };
  const fragment = [archive?.hash, subdirectory && `subdirectory=${subdirectory}`].filter(Boolean);
  const pinned = vcs ? `${vcs.vcs}+${url}@${vcs.commit_id}` : url;
  return { kind: "url", url: fragment.length > 0 ? `${pinned}#${fragment.join("&")}` : pinned };
}

function recordIn(site: string | undefined): z.output<typeof record> | undefined {
  if (site === undefined) return undefined;
  try {
    const file = path.join(site, `autobind-${version}.dist-info`, "direct_url.json");
    return record.parse(JSON.parse(readFileSync(file, "utf8")));
  } catch {
    return undefined;
  }
}
