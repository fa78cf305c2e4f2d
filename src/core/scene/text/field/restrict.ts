interface Rule {
  readonly first: number;
  readonly last: number;
  readonly allows: boolean;
}

/** The characters that a user may type into a field, as `TextField.restrict` describes them. */
export class Restriction {
  private readonly rules: Rule[] = [];
  private readonly allowsByDefault: boolean;

  constructor(readonly pattern: string) {
    this.allowsByDefault = pattern.startsWith("^");
    this.readRules(pattern);
  }

  /** The allowed characters of `text`. An ASCII letter that is allowed only in the other case changes case. */
  filter(text: string): string {
    let result = "";
    for (const character of text) {
      const cases = /[a-z]/i.test(character)
        ? [character, character.toUpperCase(), character.toLowerCase()]
        : [character];
      result += cases.find((candidate) => this.allows(candidate.charCodeAt(0))) ?? "";
    }
    return result;
  }

  private allows(code: number): boolean {
    return this.rules.findLast((rule) => code >= rule.first && code <= rule.last)?.allows ?? this.allowsByDefault;
  }

  /** `^` switches between allowing and refusing. A range with no start begins at 0 (avm2/edittext_restrict). */
  private readRules(pattern: string): void {
    let allows = true;
    let previous = 0;
    let inRange = false;
    for (let index = 0; index < pattern.length; index++) {
      const character = pattern[index];
      if (character === "^") {
        allows = !allows;
        previous = 0;
        inRange = false;
      } else if (character === "-") {
        if (inRange) previous = 0;
        inRange = true;
      } else if (character !== "\\" || ++index < pattern.length) {
        const code = pattern.charCodeAt(index);
        this.rules.push({ first: inRange ? previous : code, last: code, allows });
        previous = inRange ? 0 : code;
        inRange = false;
      }
    }
  }
}
