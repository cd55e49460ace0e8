/** Decides which groups go in each part of a module, and which headers. */
import { groupBy } from "../../../collections.ts";
import { Diagnostics } from "../../../diagnostics/diagnostic.ts";
import { costOf, largestPart, partCount, spread, spreadEvenly } from "../../../emit/parts.ts";
import { mentionsAny, namesReaching, wordsOfCode } from "../../../model/top-level.ts";
import { userCodeIn } from "../plan/contents.ts";
import type { Plan } from "../plan/plan.ts";
import type { Group } from "./groups.ts";
import type { Layout } from "./layout.ts";
import { SharedHeader } from "./shared-header.ts";

export interface Part {
  readonly groups: readonly Group[];
  /** What it has in the place of the shared header, if it needs fewer of the user's headers. */
  readonly opening?: string;
}

interface Contents {
  readonly plan: Plan;
  readonly groups: readonly Group[];
  readonly shared: SharedHeader;
  readonly layout: Layout;
}

/** Groups that go in one part. */
interface Bundle {
  readonly name: string;
  readonly cost: number;
  readonly groups: readonly Group[];
}

function codeOf({ preamble, trampoline, publicist, code, ending }: Group): string {
  return [preamble, trampoline, publicist, code, ending].join("\n");
}

export async function partsOf(contents: Contents, diagnostics: Diagnostics): Promise<Part[]> {
  const { groups, layout } = contents;
  const [cost, most] = [costOf(groups), layout.files.parts.length];
  const [usual, forEdits] = layout.fillsAllParts
    ? [most, most]
    : [partCount(cost, most), partCount(cost, most, layout.backend.hasLightHeaders)];
  const together = forEdits > 1 ? groupsWithState(contents) : [];
  const plain = (): Part[] => fill(contents, together, usual).map((each) => ({ groups: each }));
  const parts = (await withFewerHeaders(contents, together, forEdits)) ?? plain();
  const isForced = costOf(together) > largestPart;
  if (isForced || cost / parts.length > largestPart) {
    diagnostics.warn({
      code: "large-part",
      message: "a part of this module may need more than 2 GB to compile",
      hint: isForced
        ? "the headers define functions or variables that are not inline, which keeps their users in one part"
        : `set \`shards: ${partCount(cost, Infinity)}\` in the config file`,
    });
  }
  return parts;
}

/** Those that must be in one source file, since they may reach what each file has its own copy of. */
function groupsWithState({
  plan,
  groups,
  shared,
  layout: { headers },
}: Contents): readonly Group[] {
  const names = headers.defineSymbols
    ? undefined
    : namesReaching(plan.fileState, headers.topLevel());
  if (names?.size === 0) return [];
  // The user's code may reach it through a macro.
  const isUnknown = shared.hasUnreadCode || userCodeIn(plan).length > 0;
  if (!names || (isUnknown && plan.fileState.length > 0) || mentionsAny(shared.words, names))
    return groups;
  return groups.filter((group) => mentionsAny(wordsOfCode(codeOf(group)), names));
}

/** With `byHeader`, the classes of a header stay together, unless they are too many. */
function fill(
  { groups, layout }: Contents,
  together: readonly Group[],
  count: number,
  byHeader = false,
): Group[][] {
  const placed = new Set(together);
  const free = groups.filter((group) => !placed.has(group));
  const bundle = (own: readonly Group[]): Bundle => ({
    name: own[0]?.name ?? "",
    cost: costOf(own),
    groups: own,
  });
  const largestBundle = costOf(groups) / count / 2;
  const bundles = [
    ...groupBy(free, (group) => (byHeader && group.header) || group).values(),
  ].flatMap((own) =>
    costOf(own) > largestBundle ? own.map((group) => bundle([group])) : bundle(own),
  );
  const parts = layout.fillsAllParts
    ? spread(bundles, count)
    : spreadEvenly(bundles, count, costOf(together));
  return parts.map((own, index) => {
    // Of an inline function that several files have, the linker takes the first's.
    const chosen = new Set([
      ...(index === 0 ? together : []),
      ...own.flatMap((each) => each.groups),
    ]);
    return groups.filter((group) => chosen.has(group));
  });
}

/** Undefined unless some part can do with fewer. */
async function withFewerHeaders(
  contents: Contents,
  together: readonly Group[],
  count: number,
): Promise<Part[] | undefined> {
  const { groups, shared, layout } = contents;
  const { narrowing } = layout.headers;
  const isPossible = count > 1 && together.length < groups.length && !shared.hasUnreadCode;
  if (
    !narrowing ||
    !isPossible ||
    groups.some((group) => /#\s*include/.test(codeOf(group).replace(/".*"/g, "")))
  )
    return undefined;
  const parts = fill(contents, together, count, !layout.fillsAllParts);
  const filled = parts.filter(({ length }) => length > 0);
  const fewer = await narrowing.fewerFor(
    filled.map((own) => new Set([...shared.words, ...wordsOfCode(own.map(codeOf).join("\n"))])),
  );
  if (!fewer.some(Boolean)) return undefined;
  return parts.map((own) => {
    const headers = fewer[filled.indexOf(own)];
    return { groups: own, opening: headers && shared.textWith(headers) };
  });
}
