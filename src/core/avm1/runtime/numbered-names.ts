const KEPT_NAMES = 1024;

/** The names that one place makes from a prefix and a number, as in `this["enemy" + i]`. A kept name is hashed only once. */
export class NumberedNames {
  private readonly names: (string | undefined)[] = [];

  constructor(private readonly prefix: string) {}

  /** `number` is an integer. */
  at(number: number): string {
    if (number < 0 || number >= KEPT_NAMES) return this.prefix + number;
    return this.names[number] ?? this.keep(number);
  }

  private keep(number: number): string {
    const { names } = this;
    while (names.length < number) names.push(undefined);
    const name = this.prefix + number;
    names[number] = name;
    return name;
  }
}
