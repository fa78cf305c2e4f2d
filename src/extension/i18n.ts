import browser from "webextension-polyfill";
import type { MessageKey } from "../common/messages";

export function message(key: MessageKey, ...substitutions: (string | number)[]): string {
  return browser.i18n.getMessage(key, substitutions.map(String));
}
