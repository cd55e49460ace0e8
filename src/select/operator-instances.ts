/** The operator templates that stand beside a class template, for one of its instances. */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { enclosingScopes, operandsOf } from "../model/lookup.ts";
import type { Request } from "../model/model.ts";
import { nameIn, spellType } from "../model/spell.ts";
import { takesInstanceOf } from "../model/tokens.ts";
import type { ResolvedTypes } from "../rules/resolved-types.ts";

/** Only those whose template parameters are the class's own, as in `operator==(Box<T>, Box<T>)`. */
export function operatorInstances(decl: ClassDecl, resolved: ResolvedTypes): FunctionDecl[] {
  const { template, parent } = decl;
  if (!template || enclosingScopes(parent).some(({ kind }) => kind === "class")) return [];
  const names = parent.members.flatMap((member) =>
    member.kind === "unparsed" &&
    member.what === "function-template" &&
    /^operator[^\w ]/.test(member.name) &&
    member.templateParameters.length === template.arguments.length &&
    takesInstanceOf(member.signature, template.name, member.templateParameters)
      ? member.name
      : [],
  );
  return [...new Set(names)].flatMap((name) => {
    const request: Request = {
      kind: "function-instance",
      name: nameIn(parent, name),
      arguments: template.arguments.map((argument) => spellType(argument)),
      type: template.name,
    };
    const reply = resolved.reply(request);
    const functions = reply?.kind === "functions" ? reply.functions : [];
    return functions.filter((callee) => operandsOf(callee).includes(decl));
  });
}
