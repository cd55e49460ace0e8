import type { Choice, Choices } from "../spec/rules/rule.ts";

/** The rules that bear on one thing. The nearest that has a key decides it. */
export class Applied<Values> {
  constructor(
    /** Those that stand on the thing itself, nearest first. */
    readonly own: readonly Choices<Values>[] = [],
    readonly outer?: Applied<Values>,
  ) {}

  all<Name extends keyof Values>(name: Name): Choice<Values[Name]>[] {
    const own = this.own.map((choices): Choice<Values[Name]> | undefined => choices[name]);
    const inherited = this.outer?.all(name).filter(({ key }) => key.inherited) ?? [];
    return [...own.filter((choice) => choice !== undefined), ...inherited];
  }

  choice<Name extends keyof Values>(name: Name): Choice<Values[Name]> | undefined {
    return this.isEmpty ? undefined : this.all(name)[0];
  }

  get<Name extends keyof Values>(name: Name): Values[Name] | undefined {
    return this.choice(name)?.value;
  }

  has(...names: (keyof Values)[]): boolean {
    return names.some((name) => this.choice(name) !== undefined);
  }

  get isEmpty(): boolean {
    return this.own.length === 0 && (this.outer?.isEmpty ?? true);
  }

  /** The choice that decides each key. */
  deciding(): Choice<unknown>[] {
    const inherited = this.outer?.deciding().filter(({ key }) => key.inherited) ?? [];
    const all = [...this.own.flatMap((choices) => choicesIn(choices)), ...inherited];
    return all.filter(
      ({ key }, index) => all.findIndex((other) => other.key.name === key.name) === index,
    );
  }
}

export function choicesIn(
  choices: Readonly<Record<string, Choice<unknown> | undefined>>,
): Choice<unknown>[] {
  return Object.values(choices).filter((choice) => choice !== undefined);
}
