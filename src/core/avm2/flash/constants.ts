/**
 * String constants whose names follow from their values, as `ENTER_FRAME` does from `enterFrame`.
 * `since` is the SWF version that added them.
 */
export function named(values: string, since?: number): Record<string, string> {
  const tag = since === undefined ? "" : `[API ${since}] `;
  const nameOf = (value: string) => value.replace(/(?<=[a-z\d])[A-Z]/g, "_$&").toUpperCase();
  return Object.fromEntries(values.split(/\s+/).map((value) => [tag + nameOf(value), value]));
}

/** Static constants that count up from `first`. */
export function numbered(type: string, names: string, first = 0): Record<string, number> {
  return Object.fromEntries(names.split(/\s+/).map((name, index) => [`const ${name}:${type}`, first + index]));
}
