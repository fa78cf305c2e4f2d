import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LOCALES, localeFor } from "../../../src/site/strings";

const messagesOf = (locale: string): Record<string, string> => {
  const file = JSON.parse(readFileSync(`public/_locales/${locale}/messages.json`, "utf8"));
  return Object.fromEntries(Object.entries(file).map(([key, { message }]) => [key, message]));
};
const placeholdersOf = (messages: Record<string, string>) =>
  Object.entries(messages).map(([key, text]) => [key, (text.match(/\$\d?|\{\w+\}/g) ?? []).sort()]);

it("lists every folder of messages", () => {
  expect(readdirSync("public/_locales").sort()).toEqual(LOCALES.toSorted());
});

describe.each(LOCALES.filter((locale) => locale !== "en"))("the translation into %s", (locale) => {
  const messages = messagesOf(locale);

  it("has the keys and the placeholders of the English", () => {
    expect(placeholdersOf(messages)).toEqual(placeholdersOf(messagesOf("en")));
    expect(Object.values(messages)).not.toContain("");
  });

  it("names its language, fits the stores' limits and has a listing", () => {
    expect(messages.language).toBe(locale.replace("_", "-"));
    expect(messages.name.length).toBeLessThanOrEqual(45);
    expect(messages.description.length).toBeLessThanOrEqual(132);
    expect(existsSync(`store-assets/listings/${locale}.md`)).toBe(true);
  });
});

it.each([
  [["de-AT", "en"], "de"],
  [["nl", "en-GB", "fr"], "en"],
  [["pt-PT"], "pt_BR"],
  [["zh-Hant-HK"], "zh_TW"],
  [["zh"], "zh_CN"],
  [["xx"], "en"],
])("gives a site's visitor who reads %j the locale %s", (languages, locale) => {
  expect(localeFor(languages)).toBe(locale);
});
