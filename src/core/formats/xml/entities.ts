const NAMED = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
  ["nbsp", "\u00a0"],
]);
const ESCAPES = new Map([...NAMED].map(([name, character]) => [character, `&${name};`]));

function entityText(name: string): string | undefined {
  if (name[0] !== "#") return NAMED.get(name);
  const code = name[1] === "x" ? Number.parseInt(name.slice(2), 16) : Number.parseInt(name.slice(1), 10);
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** Replaces entities. One that is unknown stays as it is. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&([^&;]*);/g, (whole, name: string) => entityText(name) ?? whole);
}

/** As `unescapeXml`, but a name runs from the first `&`, so `&&amp;` is unknown. */
export function unescapeE4x(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&([^;]{0,64});/g, (whole, name: string) => entityText(name) ?? whole);
}

/** Escapes text and attribute values the way of the XMLNode classes. E4X has its own rules. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES.get(character) ?? character);
}
