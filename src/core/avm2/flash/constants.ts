/**
 * String constants whose names follow from their values, as `ENTER_FRAME` does from `enterFrame`.
 * `since` is the SWF version that added them.
 */
export function named(values: string, since?: number): Record<string, string> {
  const tag = since === undefined ? "" : `[API ${since}] `;
  const nameOf = (value: string) => value.replace(/(?<=[a-z\d])[A-Z]/g, "_$&").toUpperCase();
  return Object.fromEntries(values.split(/\s+/).map((value) => [tag + nameOf(value), value]));
}
