import type { Primitive } from "./object";
import type { Metadata } from "./traits";

type MemberRole = "method" | "get" | "set" | "get set" | "var" | "const";

/** The parts of a member's key, as `NativeMembers` describes it. */
export interface MemberHeader {
  role: MemberRole;
  name: string;
  modifiers: string[];
  since: number;
  length: number | null;
  metadata: Metadata[];
  parameters: string;
  type: string;
}

export interface ParameterList {
  types: string[];
  defaults: Primitive[];
  hasRest: boolean;
}

const HEADER =
  /^((?:\[[^\]]*\]\s*)*)((?:(?:AS3|flash_proxy|protected|proto|override|final) )*)(?:(get set|get|set|var|const) )?([\w$]+)(?:\((.*)\))?(?::\s*(.+))?$/;

export function parseMemberHeader(text: string): MemberHeader {
  const match = HEADER.exec(text);
  if (!match) throw new Error(`Malformed native signature: ${text}`);
  const [, tags, modifiers, role = "method", name, parameters = "", type = "*"] = match;
  return { role: role as MemberRole, name, modifiers: modifiers.split(" "), parameters, type, ...parseTags(tags) };
}

export function parseTags(text: string): Pick<MemberHeader, "since" | "length" | "metadata"> {
  const tags = { since: 0, length: null as number | null, metadata: [] as Metadata[] };
  if (text === "") return tags;
  for (const [, name, rest] of text.matchAll(/\[(\w+)([^\]]*)\]/g)) {
    if (name === "API") tags.since = Number(rest);
    else if (name === "length") tags.length = Number(rest);
    else {
      const items = [...rest.matchAll(/(?:(\w+)=)?"([^"]*)"/g)].map(([, key = "", value]) => ({ key, value }));
      tags.metadata.push({ name, items });
    }
  }
  return tags;
}

export function parseParameters(text: string): ParameterList {
  const list: ParameterList = { types: [], defaults: [], hasRest: false };
  const parameter = /(\.\.\.\s*)?[\w$]+(?::\s*([^\s,=]+))?(?:\s*=\s*("[^"]*"|'[^']*'|[^,]+))?/g;
  for (const [, rest, type = "*", literal] of text.matchAll(parameter)) {
    if (rest) list.hasRest = true;
    else list.types.push(type);
    if (literal !== undefined) list.defaults.push(parseLiteral(literal.trim()));
  }
  return list;
}

const KEYWORDS = new Map<string, Primitive>([
  ["null", null],
  ["undefined", undefined],
  ["true", true],
  ["false", false],
  ["NaN", Number.NaN],
]);

function parseLiteral(text: string): Primitive {
  if (KEYWORDS.has(text)) return KEYWORDS.get(text);
  if (/^["']/.test(text)) return text.slice(1, -1);
  if (Number.isNaN(Number(text))) throw new Error(`Malformed default value in a native signature: ${text}`);
  return Number(text);
}
