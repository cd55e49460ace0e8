/** Says of one declaration all that the selection and the rules decide. */
import type { FunctionDecl } from "../model/declarations.ts";
import type { Model } from "../model/model.ts";
import type { FunctionSubject, Subject } from "../model/subject.ts";
import type { Rules } from "../rules/rulebook.ts";
import { deprecationOf } from "../select/exclusions.ts";
import type { Selection } from "../select/index.ts";
import type { ApiFunction } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";
import type { ApiDeclaration } from "./api.ts";
import { describeField } from "./fields.ts";
import { describeFunction } from "./functions.ts";
import { closerVerdicts, methodOwner } from "./handles.ts";
import { hasInstance } from "./templates.ts";
import { absenceOf, statedConditions } from "./type-table.ts";
import { readComment, variablesFor, type Comment } from "./variables.ts";

export class DeclarationReader {
  private readonly comments = new Map<string, Comment>();
  /** A base's method is the same in each class that no rule tells apart, and is then described once. */
  private readonly unruled = new Map<FunctionDecl, ApiFunction>();
  private readonly general: Rules;

  constructor(
    model: Model,
    private readonly selection: Selection,
    private readonly types: TypeTable,
  ) {
    this.general = selection.rules.of(model.global);
  }

  read(subject: Subject): ApiDeclaration {
    const { selection } = this;
    const { decl, owner, name } = subject;
    const rules = selection.rules.of(subject);
    const common = this.common(subject, rules);
    switch (decl.kind) {
      case "function": {
        const described = this.function({ decl, owner }, rules, common);
        const follows =
          decl.role === "free" && !!decl.template && !decl.operator && !selection.isListed(decl);
        const methodOf =
          selection.rules.all.length > 0 ? methodOwner(selection, this.types, decl) : undefined;
        return {
          ...common,
          function:
            (methodOf ?? follows)
              ? { ...described, methodOf, yields: described.yields || follows }
              : described,
          linked: selection.linkedVirtuals.of(subject),
        };
      }
      case "field":
      case "variable":
        return { ...common, field: describeField(this.types, { decl, owner }, selection.rules) };
      case "class":
        return { ...common, verdicts: closerVerdicts(selection, this.types, decl) };
      case "enum": {
        if (name !== undefined) return common;
        const each = decl.enumerators.map(
          (one) => [one.name, this.read({ ...subject, name: one.name })] as const,
        );
        return { ...common, enumerators: new Map(each) };
      }
      case "unparsed":
        return { ...common, hasInstance: isOwnMember(subject) && hasInstance(selection, decl) };
      default:
        return common;
    }
  }

  private common(subject: Subject, rules: Rules): ApiDeclaration {
    const { selection } = this;
    const { decl, owner, name } = subject;
    const enumerator =
      decl.kind === "enum" ? decl.enumerators.find((each) => each.name === name) : undefined;
    const comment = this.comment((enumerator ?? decl).doc);
    const listed = name === undefined ? selection.names.get(decl)?.[0] : undefined;
    return {
      exclusion: selection.exclusion(subject),
      absence: owner || name !== undefined ? undefined : absenceOf(selection, decl),
      name: listed ?? rules.get("name")?.[0],
      doc: comment.sections,
      deprecation: deprecationOf(selection.rules, subject),
      conditions: statedConditions(rules),
      variables: variablesFor(rules, this.general, [
        comment.variables,
        this.comment(owner?.doc).variables,
      ]),
      infersLifetimes: rules.get("infer_lifetimes") !== false,
    };
  }

  private comment(text = ""): Comment {
    const comment = this.comments.get(text) ?? readComment(text);
    this.comments.set(text, comment);
    return comment;
  }

  private function(
    subject: FunctionSubject,
    rules: Rules,
    { name, infersLifetimes }: ApiDeclaration,
  ): ApiFunction {
    const isUnruled = rules.own.length === 0 && infersLifetimes && !rules.has("infer_parent");
    const known = { types: this.types, resolved: this.selection.resolved };
    const described =
      (isUnruled ? this.unruled.get(subject.decl) : undefined) ??
      describeFunction(known, subject, rules, name !== undefined);
    if (isUnruled) this.unruled.set(subject.decl, described);
    return described;
  }
}

function isOwnMember({ decl, owner }: Subject): boolean {
  return !owner || owner.members.includes(decl);
}
