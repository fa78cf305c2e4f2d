const NAMED = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
  ["nbsp", "\u00a0"],
]);
const ESCAPES = new Map([...NAMED].map(([name, character]) => [character, `&${name};`]));

const ENTITY = /&(?:([a-zA-Z]{2,4})|#x\s*([+-]?)([0-9a-fA-F]+)(?![0-9a-fA-F])[^;&]*|#\s*([+-]?)(\d+)(?!\d)[^;&]*);/g;

/** Flash Player reads digits as far as they go, takes a sign, and keeps the low 16 bits (text/html_entity_parsing). */
function numericEntity(sign: string, digits: string, radix: number): string {
  let code = 0;
  for (const digit of digits) code = (code * radix + Number.parseInt(digit, radix)) & 0xffff;
  return String.fromCharCode(sign === "-" ? -code : code);
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (whole, name?: string, hexSign = "", hex?: string, sign = "", decimal = "") => {
    if (name !== undefined) return NAMED.get(name.toLowerCase()) ?? whole;
    return hex === undefined ? numericEntity(sign, decimal, 10) : numericEntity(hexSign, hex, 16);
  });
}

export function encodeEntities(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES.get(character) ?? character);
}
