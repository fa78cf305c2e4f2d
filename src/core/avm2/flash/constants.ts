/** Static constants that count up from `first`. */
export function numbered(type: string, names: string, first = 0): Record<string, number> {
  return Object.fromEntries(names.split(/\s+/).map((name, index) => [`const ${name}:${type}`, first + index]));
}
