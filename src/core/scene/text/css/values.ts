const GENERIC_FAMILIES = new Map([
  ["mono", "_typewriter"],
  ["sans-serif", "_sans"],
  ["serif", "_serif"],
]);

/** Null for anything but `#` and up to six hex digits. */
export function parseCssColor(value: string): number | null {
  const digits = /^#([0-9a-fA-F]{1,6})\s*$/.exec(value)?.[1];
  return digits === undefined ? null : Number.parseInt(digits, 16);
}

/** A CSS `font-family` as a TextFormat's list of fonts. Spaces after a name stay. */
export function parseCssFontFamily(value: string): string {
  return value
    .split(",")
    .map((name) => name.replace(/^ +/, ""))
    .filter((name) => name !== "")
    .map((name) => GENERIC_FAMILIES.get(name) ?? name)
    .join(",");
}
