import { readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

export const { version } = readJson("package.json");

/**
 * Firefox has a background page for a worker and its offscreen document, blocking `webRequest` for rules, no sandbox
 * pages, and one background for ordinary and private windows.
 */
function forFirefox({ minimum_chrome_version, sandbox, incognito, ...manifest }) {
  const permissions = manifest.permissions.filter((name) => !/^(declarativeNetRequest|offscreen)/.test(name));
  return {
    ...manifest,
    background: { scripts: [manifest.background.service_worker], type: "module" },
    permissions: [...permissions, "webRequestBlocking"],
    content_security_policy: { extension_pages: manifest.content_security_policy.extension_pages },
    browser_specific_settings: {
      gecko: {
        id: "{6f0c1d5e-7b52-4c0a-9d3e-a4f7e1b2c890}",
        strict_min_version: "143.0",
        data_collection_permissions: { required: ["none"] },
      },
      gecko_android: { strict_min_version: "143.0" },
    },
  };
}

/** `manifest.json` is Chrome's. */
export function manifestFor(browser) {
  const manifest = { ...readJson("manifest.json"), version };
  return browser === "firefox" ? forFirefox(manifest) : manifest;
}
