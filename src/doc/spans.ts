/** Reads the inline markup of a paragraph: Doxygen's commands, Markdown and HTML. */
import { decodeHTMLStrict } from "entities/decode";

export interface Span {
  /** reStructuredText cannot nest these, so the outermost counts. */
  readonly style: "plain" | "code" | "emphasis" | "strong" | "math";
  readonly text: string;
}

/** Gives the name that a caller knows a parameter by, and any other word as it is. */
export type Rename = (word: string) => string;

/** A command's argument: a name with any scopes, call or template arguments, or else a word. */
const word = String.raw`[-+*&~#]?(?:::)?[\p{L}\d_]+(?:(?:::~?|->|[.#])[\p{L}\d_]+){0,20}(?:<[\w:, *]{1,80}>(?![^<]{0,40}</))?(?:\([^()\n]{0,80}\)|\[\w{0,40}\])?|[^\s<\\@]{0,80}[^\s<\\@.,;:)]`;

/** Whatever needs a closing mark has a bounded length, so that a missing one costs little. */
const markup = new RegExp(
  [
    String.raw`[@\\]f[$(](?<math>[^]{1,500}?)[@\\]f[$)]`,
    String.raw`(?::[a-z:]{2,12}:)?(?<ticks>\x60{1,3})(?<code>[^\x60]{1,300})\k<ticks>`,
    String.raw`(?<path>\b[A-Za-z]:\\[\w\\.]*[\w\\])`,
    String.raw`(?<url>\bhttps?://[^\s<>\x60*|\\]*[^\s<>\x60*|\\.,;:)_])`,
    String.raw`[@\\](?<escaped>[@\\&$#<>%".|=~]|::|-{2,3})`,
    String.raw`(?<!\w)[@\\](?<pointer>include|snippet|verbinclude|example|copydoc|copybrief|copydetails) +(?<target>[^\s(]+(?:\([^()\n]{0,200}\))?)`,
    String.raw`(?<!\w)[@\\]link\s+(?<linked>\S{1,200})(?<label>[^]{0,200}?)[@\\]endlink`,
    String.raw`(?<!\w)[@\\](?:ref|subpage)\s+[\w:.()-]{1,200} "(?<title>[^"]{1,200})"`,
    String.raw`(?<!\w)[@\\]image +\w+ +(?<image>\S+)`,
    String.raw`(?<![A-Za-z])[@\\](?<command>[pcaeb]|em|ref|subpage|cite)(?<gap>\s+)(?<argument>${word})`,
    String.raw`(?<![\w\\])(?<unknown>\\[A-Za-z0]\w*)`,
    String.raw`<a\s(?<anchor>[^<>]{0,400})>(?<link>[^]{0,400}?)</a>`,
    String.raw`<(?:see|paramref|typeparamref) \w+="(?:\w:)?(?<reference>[^"]{1,200})" ?/>`,
    String.raw`<img\s(?<picture>[^<>]{0,400})>`,
    String.raw`<(?<tag>b|strong|i|em|var|cite|code|tt|c|kbd|sub|sup|u|small|span)(?: [^<>]{0,200})?>(?<inner>[^]{0,400}?)</\k<tag>>`,
    String.raw`<!--[^]{0,400}?-->`,
    String.raw`(?<![\w\]])\[(?<text>[^[\]]{1,200})\]\((?<address>https?:[^\s()]{1,400})\)`,
    String.raw`(?<![\w*])(?<stars>\*{1,2})(?<starred>[\p{L}\d](?:[^*\x60]{0,200}[^\s*\x60(])?)\k<stars>(?![\w*])`,
    String.raw`(?<![^\s(])(?:%(?=[A-Z]\w)|#(?=[A-Z][a-z]|[a-z]{2,40}[A-Z]))`,
    // reStructuredText would misread `*this` and `size_`, which read better as code than escaped.
    String.raw`(?<![^\s(])(?<name>\*{1,2}[A-Za-z_]\w{0,80}|\w{0,80}[A-Za-z\d]_{1,2})(?=[\s.,;:)]|$)`,
  ].join("|"),
  "gu",
);

const commandStyles: Partial<Record<string, Span["style"]>> = {
  a: "emphasis",
  e: "emphasis",
  em: "emphasis",
  b: "strong",
  cite: "plain",
};

const tagStyles: Partial<Record<string, Span["style"]>> = {
  b: "strong",
  strong: "strong",
  i: "emphasis",
  em: "emphasis",
  var: "emphasis",
  cite: "emphasis",
  code: "code",
  tt: "code",
  c: "code",
  kbd: "code",
};

export function spansOf(text: string, rename: Rename): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const match of text.matchAll(markup)) {
    spans.push(plain(text.slice(end, match.index)), ...spansFor(match.groups ?? {}, rename));
    end = match.index + match[0].length;
  }
  return [...spans, plain(text.slice(end))].filter((span) => span.text !== "");
}

function plain(text: string): Span {
  return { style: "plain", text: decodeHTMLStrict(text) };
}

function spansFor(found: Partial<Record<string, string>>, rename: Rename): Span[] {
  const flat = (text: string): string =>
    spansOf(text, rename)
      .map((span) => span.text)
      .join("");
  const styled = (style: Span["style"], text: string): Span[] => [
    { style, text: style === "plain" || style === "math" ? text : rename(text) },
  ];
  const linked = (text: string, address: string | undefined): Span[] => {
    const label = flat(text).trim();
    return styled("plain", address && address !== label ? `${label} (${address})` : label);
  };
  const attribute = (tag: string, name: string): string | undefined =>
    new RegExp(`${name}=\\s*"([^"]*)"`).exec(tag)?.[1];

  const { command, tag, inner = "", picture } = found;
  const literal =
    found["code"] ?? found["name"] ?? found["path"] ?? found["unknown"] ?? found["reference"];
  const verbatim = found["url"] ?? found["escaped"];
  if (literal) return styled("code", literal);
  if (verbatim) return styled("plain", verbatim);
  if (found["math"]) return styled("math", found["math"]);
  if (found["target"]) return [plain("See "), ...styled("code", found["target"])];
  if (found["linked"]) return linked(found["label"]?.trim() || found["linked"], undefined);
  if (found["title"]) return linked(found["title"], undefined);
  if (found["image"]) return [plain("Image: "), ...styled("code", found["image"])];
  if (found["anchor"]) return linked(found["link"] ?? "", attribute(found["anchor"], "href"));
  if (found["text"]) return linked(found["text"], found["address"]);
  if (picture) return linked(attribute(picture, "alt") ?? "Image", attribute(picture, "src"));
  if (found["starred"])
    return styled(found["stars"] === "*" ? "emphasis" : "strong", flat(found["starred"]));
  if (command) {
    const argument = decodeHTMLStrict(found["argument"] ?? "").replace(/^#(?=[A-Z])/, "");
    const wrap = found["gap"]?.includes("\n") ? [{ style: "plain", text: "\n" } as const] : [];
    return [...wrap, ...styled(commandStyles[command] ?? "code", argument)];
  }
  if (tag === "sub" || tag === "sup") return styled("plain", script(tag, flat(inner)));
  const style = tagStyles[tag ?? ""];
  return style ? styled(style, flat(inner)) : spansOf(inner, rename);
}

const scripts = {
  sub: { sign: "_", from: "0123456789+-−", to: "₀₁₂₃₄₅₆₇₈₉₊₋₋" },
  sup: { sign: "^", from: "0123456789+-−", to: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻" },
};

/** `x²` and `x^(1/2)` read in a terminal, as ``x\ :sup:`2` `` does not. */
function script(tag: keyof typeof scripts, text: string): string {
  const { sign, from, to } = scripts[tag];
  if (/^[-+−\d]*$/.test(text)) return text.replace(/./g, (each) => to.charAt(from.indexOf(each)));
  return /^[\p{L}\d]+$/u.test(text) ? sign + text : `${sign}(${text})`;
}
