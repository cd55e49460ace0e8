/** The user's values for templates, from rules and from doc comments. */
import { parseComment, type Section } from "../doc/blocks.ts";
import type { Rules } from "../rules/rulebook.ts";

type Variables = Readonly<Record<string, string>>;

export interface Comment {
  /** Absent where there is no text. */
  readonly sections?: readonly Section[];
  readonly variables: Variables;
}

/** In a doc comment, this sets a variable for the text blocks. */
const variableTag = /(?<![ \t])[ \t]*[@\\]autobind[ \t]+(\w+)[ \t]*=[ \t]*(.*)/g;

/** A tag that has a line to itself leaves no blank line, which would end a paragraph. */
const variableLine = new RegExp(`^${variableTag.source}\\n?`, "gm");

export function readComment(text: string): Comment {
  const tags = [...text.matchAll(variableTag)];
  const rest = text.replace(variableLine, "").replace(variableTag, "");
  return {
    sections: rest ? parseComment(rest) : undefined,
    variables: Object.fromEntries(tags.map(([, key = "", value = ""]) => [key, value.trim()])),
  };
}

export function merged(nearestFirst: readonly Variables[]): Variables {
  return Object.fromEntries(nearestFirst.toReversed().flatMap((values) => Object.entries(values)));
}

/** Without the module's `general` ones, which every template has, and which the command line may replace. */
export function statedVariables(rules: Rules, general: Rules): Variables {
  const everywhere = general.all("variables");
  const nearer = rules.all("variables").filter((choice) => !everywhere.includes(choice));
  return merged(nearer.map(({ value }) => value));
}

/** Its own rules beat the comments, and those the rules of what is around it. */
export function variablesFor(
  rules: Rules,
  general: Rules,
  tagged: readonly Variables[],
): Variables {
  const own = rules.own.map(({ variables }) => variables?.value ?? {});
  return merged([...own, ...tagged, ...(rules.isEmpty ? [] : [statedVariables(rules, general)])]);
}
