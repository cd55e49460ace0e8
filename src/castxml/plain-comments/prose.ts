/** Tells documentation from all else that people write in comments. */

const licence =
  /^[ (]*(copyright\b.{0,60}(\(c\)|©|\d{4})|(\(c\)|©) ?\d{4})|SPDX-|all rights reserved|licen[sc]ed under|permission is hereby granted|General Public License|source code is governed by/im;

/** For a tool. It takes the rest of its line. */
const directive = new RegExp(
  [
    String.raw`(?:// ?)?\b(?:NOLINT|NOSONAR|NOCOMMIT|LCOV_EXCL|GCOVR?_EXCL|PRQA |IWYU pragma|clang-format o(?:n|ff)|cppcheck-suppress|coverity\[|codespell:|cspell:|noqa\b|ReSharper (?:disable|restore)).*`,
    String.raw`^ ?(?:lint [-!]|-V\d{3}|MARK:|#pragma |pragma mark\b|#(?:end)?region\b|\*?INDENT-O|-\*-|vim?: |<\/?editor-fold|[@\\][{}]$).*`,
    String.raw`(?:\{\{\{|\}\}\})\d?$`,
  ].join("|"),
);

/** For a maintainer. It takes the rest of its paragraph. */
const reminder =
  /(?:^ {0,40}|(?<=[.;] {1,2}))(?:[@\\]?(?:TODO|FIXME|XXX|HACK|TBD)\b|(?:[Tt]odo|[Ff]ixme) ?[:(])|(?<= )(?:TODO|FIXME)[:(]/;

const rule = /^ ?[-=*/#~_+<>.─━═][-=*/#~_+<>.─━═ ]{2,}$/;
const decorated =
  /^ ?(?:[-=*/#~_+─━═]{3,} ?[^-=*/#~_+─━═]|[-=*#~]{2} .* [-=*#~]{2,}$)|[-=*/#~─━═]{4}$/;

/** All that a comment says, where it only heads a group or notes a keyword. */
const label = new RegExp(
  `^(?:${[
    "(?:(?:public|protected|private|static|virtual|member|data|helper|inline|other|and) ){0,3}(?:(?:constructors|destructors?|accessors|getters|setters|mutators|modifiers|observers|operators|iterators|methods|functions|members|fields|variables|constants|types|typedefs|enums|helpers|overrides)(?: and | ?[,/&] ?)?){1,3}",
    String.raw`forward[- ]decl.*|(?:end (?:of )?)?(?:anonymous )?namespace(?: [\w:]+)?|end (?:of )?(?:class|struct|enum)\b.*`,
    "static|virtual|override|const|explicit|implicit|inline|noexcept|public|protected|private|internal",
  ].join("|")})[.:]?$`,
  "i",
);

/** What is left of a comment's text that describes a declaration. */
export function proseOf(text: string): string | undefined {
  if (licence.test(text)) return undefined;
  const lines = withoutCode(withoutBanners(trimmed(withoutAsides(text.split("\n")))));
  const prose = trimmed(lines).join("\n").trim();
  return /[\p{L}\d]/u.test(prose) && !label.test(prose) ? prose : undefined;
}

function trimmed(lines: readonly string[]): string[] {
  return lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
}

function withoutAsides(lines: readonly string[]): string[] {
  let inReminder = false;
  return lines.flatMap((line, index) => {
    // A new sentence at the margin is no longer the reminder's, if that has ended its own.
    const startsAnew = /^[A-Z]/.test(line) && lines[index - 1]?.endsWith(".") === true;
    if (line === "" || startsAnew) inReminder = false;
    if (inReminder) return [];
    const start = line.search(reminder);
    inReminder = start >= 0;
    const kept = (inReminder ? line.slice(0, start) : line).replace(directive, "").trimEnd();
    return kept === "" && line !== "" ? [] : [kept];
  });
}

/** Rules and titles at either end go. One in the middle is a heading of the text. */
function withoutBanners(lines: readonly string[]): string[] {
  const isRule = (line = ""): boolean => rule.test(line);
  const isOrnament = (line: string): boolean => line === "" || isRule(line) || decorated.test(line);
  const start = lines.findIndex((line) => !isOrnament(line));
  if (start < 0) return [];
  const end = lines.findLastIndex((line) => !isOrnament(line)) + 1;
  const [first = "", second = ""] = lines.slice(start, start + 2);
  const isRuled = isRule(lines[start - 1]) || isRule(second);
  const isTitle = isRuled && isOrnament(second) && (end > start + 1 || !first.endsWith("."));
  const rest = lines.slice(isTitle ? start + 1 : start, end);
  return rest.slice(
    Math.max(
      0,
      rest.findIndex((line) => !isOrnament(line)),
    ),
  );
}

const keywords =
  /\b(?:const|constexpr|static|virtual|inline|explicit|extern|friend|typedef|using|typename|struct|class|enum|unsigned|signed|long|short|int|char|bool|float|double|void|auto|override|noexcept|return)\b/g;

/** A `statement` could also end a sentence, as `make();` can. */
function codeIn(written: string): "declaration" | "statement" | undefined {
  const line = written
    .slice(0, 400)
    .replace(/ (\/\/|\/\*).*/, "")
    .trim();
  if (/^#\s*(include\s*[<"]|define \w|ifn?def \w|if [\w!(]|endif|else$|undef \w)/.test(line))
    return "declaration";
  if (/^(template ?<.*>|[{}];?|\w+ = [^ ]+,|(public|protected|private):)$/.test(line))
    return "statement";
  if (!/[;{}]$/.test(line) || /^(\w+:|see|use|calls?|like|e\.g\.,?) /i.test(line)) return undefined;
  const rest = line.replace(/"[^"]*"/g, "").replace(keywords, "§");
  if (/(^| )[A-Za-z]+,? [a-z]+,? [A-Za-z]+\b/.test(rest)) return undefined;
  if (/^§|^[\w:]+(<.*>)?[*&]* [*&]*\w+(\(| = |(\[\w*\])?;$)/.test(rest)) return "declaration";
  return /^= |^[\w:.~>[\]-]+(\(| = )/.test(rest) ? "statement" : undefined;
}

/** More lines than this above a declaration in a comment quote it, and do not describe it. */
const longestPreface = 3;

/** Code that is commented out goes, with the few lines that were about it. An example stays. */
function withoutCode(lines: readonly string[]): string[] {
  let start = 0;
  for (let index = 0; index < lines.length && index - start <= longestPreface; index++) {
    const line = lines[index] ?? "";
    const code = codeIn(line);
    if (!code && /:$|```|~~~|[@\\](code|verbatim)|<pre>|\b(example|usage)\b/i.test(line)) break;
    const isDead =
      index === start
        ? code !== undefined || line === "" || (start > 0 && line.startsWith(" "))
        : (code === "declaration" && !line.startsWith(" ") && lines[index - 1] !== "") ||
          endsDeclaration(lines.slice(start, index + 1));
    if (isDead) start = index + 1;
  }
  return lines.slice(start);
}

/** One that is wrapped over these lines. */
function endsDeclaration(lines: readonly string[]): boolean {
  const isWrapped = lines.slice(0, -1).every((line) => /[(,>]$/.test(line));
  return isWrapped && codeIn(lines.map((line) => line.trim()).join(" ")) !== undefined;
}
