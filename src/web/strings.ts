import type { MessageKey, Wording } from "../common/messages";

let strings: Readonly<Record<string, string>> = {};

export function setStrings(translated: Readonly<Record<string, string>>): void {
  strings = translated;
}

export function word([key, ...substitutions]: Wording): string {
  return (strings[key] ?? key).replace(/\$(\d)/g, (_, index) => substitutions[index - 1] ?? "");
}

export function say(key: MessageKey, ...substitutions: (string | number)[]): string {
  return word([key, ...substitutions.map(String)]);
}
