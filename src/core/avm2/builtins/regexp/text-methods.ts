// What String's methods do with a RegExp. Flash Player treats empty matches in ways of its own.

import { NoRoom, spend } from "../../../allowance";
import { MAX_PARTS, splitText } from "../../../codegen/split-text";
import { FunctionObject, toText, type Value } from "../../runtime";
import type { Match } from "./matcher";
import type { RegExpObject } from "./regexp";

function checkCount(count: number): void {
  if (count > MAX_PARTS) throw new NoRoom("A pattern matched too often.");
}

export function matchAll(regExp: RegExpObject, text: string): string[] {
  const found: string[] = [];
  const indexBefore = regExp.lastIndex;
  regExp.lastIndex = 0;
  for (;;) {
    const from = regExp.lastIndex;
    const match = regExp.advance(text);
    if (!match || regExp.lastIndex === from) break;
    checkCount(found.push(match[0]));
  }
  if (regExp.lastIndex === indexBefore) regExp.lastIndex++;
  return found;
}

export function splitAtMatches(regExp: RegExpObject, text: string, limit: number): Value[] {
  if (regExp.source === "") return splitText(text, "", limit);
  const parts: Value[] = [];
  let start = 0;
  for (;;) {
    const match = regExp.matcher.search(text, start);
    if (!match || match[0] === "") break;
    if (parts.push(text.slice(start, match.index)) >= limit) break;
    // Reaching the limit among the groups stops only them, so one more part follows (avm2/string_split).
    checkCount(parts.push(...match.slice(1, 1 + limit - parts.length)));
    start = match.index + match[0].length;
  }
  if (parts.length < limit) parts.push(text.slice(start));
  return parts;
}

function expand(template: string, match: Match, text: string): string {
  spend(template.length);
  return template.replace(/\$([$&`']|\d\d?)/g, (whole, code: string) => {
    if (code === "$") return "$";
    if (code === "&") return match[0];
    if (code === "`") return text.slice(0, match.index);
    if (code === "'") return text.slice(match.index + match[0].length);
    const digits = Number(code) < match.length ? code : code[0];
    const group = Number(digits);
    // `$01` means group 1, and yet leaves its last digit in the text.
    return group > 0 && group < match.length ? (match[group] ?? "") + code.slice(`${group}`.length) : whole;
  });
}

function replacerFor(replacement: Value, text: string): (match: Match) => string {
  if (replacement instanceof FunctionObject) {
    return (match) => toText(replacement.call(null, [...match.map((group) => group ?? ""), match.index, text]));
  }
  const template = toText(replacement);
  return template.includes("$") ? (match) => expand(template, match, text) : () => template;
}

export function replaceMatches(regExp: RegExpObject, text: string, replacement: Value): string {
  const replacer = replacerFor(replacement, text);
  let result = "";
  let copied = 0;
  // For a function, no search starts at the very end.
  const lastStart = replacement instanceof FunctionObject ? text.length - 1 : text.length;
  const search = (from: number) => (from <= lastStart ? regExp.matcher.search(text, from) : null);
  for (let match = search(0); match; ) {
    result += text.slice(copied, match.index) + replacer(match);
    copied = match.index + match[0].length;
    match = regExp.global ? search(match[0] === "" ? copied + 1 : copied) : null;
  }
  return result + text.slice(copied);
}
