import { readFileSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { OPTION_NAMES } from "../../../src/common/preferences";
import { SETTING_NAMES } from "../../../src/extension/settings";
import { fromRuffleConfig } from "../../../src/script-tag/ruffle/config";
import { checkOptions, throwTypeError } from "../../../src/site/check-options";

const fromRuffle = (config) => checkOptions(fromRuffleConfig(config), throwTypeError);

it("has each option in the manual, and in the library's types unless it is about markup", () => {
  const missingIn = (path, names, form) => names.filter((name) => !readFileSync(path, "utf8").includes(form(name)));
  expect(missingIn("docs/options.md", SETTING_NAMES, (name) => `\`${name}\``)).toEqual([]);
  expect(missingIn("docs/hosting.md", OPTION_NAMES, (name) => `\`${name}\``)).toEqual([]);
  expect(missingIn("src/api/browser.d.ts", OPTION_NAMES, (name) => ` ${name}?:`)).toEqual(["enabled", "detection"]);
});

it("reads Ruffle's config, and passes over the keys that mean nothing here", () => {
  const config = {
    autoplay: "off",
    backgroundColor: "#102030",
    allowScriptAccess: true,
    parameters: { a: "1 & 2" },
    letterbox: "on",
    unmuteOverlay: "hidden",
    contextMenu: "off",
    splashScreen: false,
    maxExecutionDuration: 1e9,
    frameRate: null,
    socketProxy: [{ host: "chat.test", port: 7, proxyUrl: "wss://proxy.test/chat" }],
    gamepadButtonMapping: { south: 87, other: 65 },
    publicPath: "/ruffle/",
    logLevel: "warn",
  };
  expect(fromRuffle(config)).toEqual({
    autoplay: "click",
    params: { bgcolor: "#102030", allowscriptaccess: "always", flashvars: "a=1%20%26%202" },
    letterbox: "on",
    unmuteButton: false,
    contextMenu: false,
    loadingBar: false,
    scriptTimeLimit: -1,
    socketProxies: { "chat.test:7": "wss://proxy.test/chat" },
    keyMap: { PadA: "KeyW" },
  });
});

it("rewrites a URL by the first of Ruffle's rules that matches it", () => {
  vi.stubGlobal("document", { baseURI: "http://page.test/games/" });
  onTestFinished(() => void vi.unstubAllGlobals());
  const urlRewriteRules = [
    ["http://ads.test/a.swf", "blank.swf"],
    [/^http:\/\/gone\.test\/(.*)/, "/mirror/$1"],
  ];
  const urls = ["http://ads.test/a.swf", "http://ads.test/a.swf?2", "http://gone.test/b/c.xml"];
  expect(urls.map((url) => fromRuffle({ urlRewriteRules }).rewriteUrl(url))).toEqual([
    "http://page.test/games/blank.swf",
    "http://ads.test/a.swf?2",
    "http://page.test/mirror/b/c.xml",
  ]);
});
