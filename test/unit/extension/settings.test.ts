import { describe, expect, it } from "vitest";
import messages from "../../../public/_locales/en/messages.json";
import { guessCodePage } from "../../../src/common/code-page";
import { PAD_DEFAULTS } from "../../../src/common/key-names";
import { optionOf } from "../../../src/common/preferences";
import {
  applyChange,
  EMPTY_SETTINGS,
  preferencesFor,
  raiseMemoryLimit,
  raiseScriptLimit,
  SETTING_NAMES,
  siteOf,
} from "../../../src/extension/settings";
import { readSettingsFile } from "../../../src/options/settings-file";

describe("settings", () => {
  it("lays a site's overrides over the general settings, and forgets a site that has none", () => {
    const settings = applyChange(applyChange(EMPTY_SETTINGS, null, { volume: 50, quality: "low" }), "a.test", {
      volume: 10,
    });
    expect(preferencesFor(settings, "a.test")).toMatchObject({ volume: 10, quality: "low", enabled: true });
    expect(preferencesFor(settings, "constructor").volume).toBe(50);
    expect(applyChange(settings, "a.test", { volume: null }).sites).toEqual({});
  });

  it("raises a site's script limit up to the most that can be set", () => {
    const raised = (scriptTimeLimit: number) =>
      preferencesFor(raiseScriptLimit(applyChange(EMPTY_SETTINGS, null, { scriptTimeLimit }), "a.test"), "a.test")
        .scriptTimeLimit;
    expect([0, 60, 3000, -1].map(raised)).toEqual([60, 240, 3600, -1]);
  });

  it("knows a site by its host", () => {
    const urls = ["https://A.test:8/x", "blob:http://a.test/1", "file:///a.html", "about:blank", undefined];
    expect(urls.map(siteOf)).toEqual(["a.test", "a.test", "(local)", null, null]);
  });

  it("guesses an old movie's code page from its page", () => {
    const pages = [
      ["Shift_JIS", "en"],
      ["KOI8-R", "en"],
      ["UTF-8", "zh-TW"],
      ["windows-1252", "pl"],
      ["UTF-8", "fr"],
    ];
    expect(pages.map(([charset, language]) => guessCodePage(charset, language))).toEqual([
      "shift_jis",
      "windows-1251",
      "big5",
      "windows-1250",
      "windows-1252",
    ]);
  });

  it("takes none of the options that only a site sets", () => {
    expect(applyChange(EMPTY_SETTINGS, null, { contextMenu: false, volume: 5 }).general).toEqual({ volume: 5 });
  });

  it("has a message for each setting, each choice and each button", () => {
    const choices = SETTING_NAMES.filter((name) => name !== "keyMap").flatMap((name) => [
      `field_${name}`,
      `hint_${name}`,
      ...(optionOf(name).offered ?? []).flatMap((value) =>
        typeof value === "string" ? `choice_${name}_${value.replaceAll("-", "_")}` : [],
      ),
    ]);
    const keys = [...choices, ...Object.keys(PAD_DEFAULTS).map((name) => `pad_${name}`)];
    expect(keys.filter((key) => !(key in messages))).toEqual([]);
  });
});

describe("a settings file", () => {
  const text = '{"version":1,\r\n"general":{"volume":20},"sites":{"a.test":{"enabled":false}}}';

  it.each(["utf8", "utf16le"] as const)("is read in %s with a BOM", (encoding) => {
    expect(readSettingsFile(Buffer.from(`\ufeff${text}`, encoding))).toEqual({
      settings: JSON.parse(text),
      skipped: 0,
    });
  });

  it("keeps the good values and counts the rest", () => {
    const mixed =
      '{"version":1,"general":{"volume":900,"quality":"low","x":1},"sites":{"__proto__":{"volume":1},"a/b":{"volume":1}}}';
    expect(readSettingsFile(Buffer.from(mixed))).toEqual({
      settings: { version: 1, general: { quality: "low" }, sites: {} },
      skipped: 4,
    });
  });

  it("is refused when it is something else, or newer", () => {
    const problems = ["", "[]", '{"version":1}', '{"version":2,"general":{}}'].map((other) =>
      readSettingsFile(Buffer.from(other)),
    );
    expect(problems).toEqual(["importNotSettings", "importNotSettings", "importNotSettings", "importTooNew"]);
  });
});

it("doubles a site's memory, up to the most that the option takes", () => {
  const raised = (memoryLimit: number) =>
    preferencesFor(raiseMemoryLimit(applyChange(EMPTY_SETTINGS, null, { memoryLimit }), "a.test"), "a.test")
      .memoryLimit;
  expect([64, 1500].map(raised)).toEqual([128, 2048]);
});
