/** A regular expression's class for code units that are listed in hexadecimal: `0041-005a 005f`. */
export function unitClass(ranges: string): string {
  return `[${ranges.replace(/[\da-f]{4}/g, "\\u$&").replaceAll(" ", "")}]`;
}
