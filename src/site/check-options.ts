import { isOptionName, OPTIONS, type Preferences } from "../common/preferences";

/** Keeps the good options, and gives `refuse` a sentence on each of the others. */
export function checkOptions(options: object, refuse: (problem: string) => void): Partial<Preferences> {
  const good = Object.entries(options).filter(([name, value]) => {
    if (value === undefined) return false;
    if (isOptionName(name) && OPTIONS[name].accepts(value)) return true;
    refuse(
      isOptionName(name) ? `The option "${name}" must be ${OPTIONS[name].expected}.` : `There is no option "${name}".`,
    );
    return false;
  });
  return Object.fromEntries(good);
}

export function throwTypeError(problem: string): never {
  throw new TypeError(problem);
}
