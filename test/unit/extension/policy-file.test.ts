import { describe, expect, it } from "vitest";
import { type PolicyResponse, parsePolicy, policyAllows } from "../../../src/common/policy-file";
import type { Header } from "../../../src/core/host/network";

const policy = (rules: string) => `<cross-domain-policy>${rules}</cross-domain-policy>`;
const allow = (domain: string, more = "") => `<allow-access-from domain="${domain}" ${more}/>`;
const control = (name: string) => `<site-control permitted-cross-domain-policies="${name}"/>`;

type Served = string | (Partial<PolicyResponse> & { text: string });

interface Asking {
  from?: string;
  target?: string;
  headers?: Header[];
  policyFiles?: string[];
}

function allows(
  files: Record<string, Served>,
  { from = "http://a.test", target = "http://data.test/x", ...rest }: Asking = {},
) {
  const question = { target: new URL(target), requester: new URL(from), headers: [], policyFiles: [], ...rest };
  return policyAllows(question, async (url) => {
    const served = files[new URL(url).pathname];
    const { text, ...details } = typeof served === "object" ? served : { text: served };
    return { url, contentType: "text/xml", metaPolicy: null, bytes: text ? Buffer.from(text) : null, ...details };
  });
}

const master = (rules: string, asking?: Asking) => allows({ "/crossdomain.xml": policy(rules) }, asking);

describe("crossdomain.xml", () => {
  it.each([
    ["*", "http://a.test", true],
    ["a.test", "http://a.test:81", true],
    [" A.Test ", "http://a.test", true],
    ["a.test", "http://www.a.test", false],
    ["*.a.test", "http://x.y.a.test", true],
    ["*.a.test", "http://a.test", true],
    ["*.a.test", "http://extra.test", false],
    ["*a.test", "http://a.test", false],
    ["*.2.1", "http://192.0.2.1", false],
    ["192.0.2.1", "http://192.0.2.1", true],
    ["http://*.a.test", "http://www.a.test", true],
    ["HTTP://a.test/", "http://a.test", true],
    ["http://*.a.test", "https://www.a.test", false],
    ["https://a.test", "http://a.test", false],
    ["http://*.a.test", "http://extra.test", false],
    ["", "file:///movie.swf", false],
  ])("domain %j admits %s: %s", async (domain, from, expected) => {
    expect(await master(allow(domain), { from })).toBe(expected);
  });

  it("admits an http movie to an https site only with secure=false", async () => {
    const target = "https://data.test/x";
    expect(await master(allow("*"), { target })).toBe(false);
    expect(await master(allow("*"), { target, from: "https://a.test" })).toBe(true);
    expect(await master(allow("*", 'secure="false"'), { target })).toBe(true);
  });

  it("needs leave for each header", async () => {
    const headers: Header[] = [
      ["X-Game-Id", "1"],
      ["SOAPAction", "a"],
      ["Content-Type", "text/xml"],
    ];
    const leave = (names: string) => `${allow("*")}<allow-http-request-headers-from domain="*" headers="${names}"/>`;
    expect(await master(allow("*"), { headers })).toBe(false);
    expect(await master(leave("X-Game-*"), { headers })).toBe(false);
    expect(await master(leave("soapaction, X-Game-*"), { headers })).toBe(true);
  });

  it.each([
    ["", "text/xml", false],
    [control("master-only"), "text/xml", false],
    [control("all"), "text/xml", true],
    [control("all"), "image/png", false],
    [control("by-content-type"), "text/xml", false],
    [control("by-content-type"), "text/x-cross-domain-policy", true],
    [control("none") + allow("*"), "text/xml", false],
  ])("under the master %j, a second policy of type %s counts: %s", async (rules, contentType, expected) => {
    const files = { "/crossdomain.xml": policy(rules), "/api/p.xml": { text: policy(allow("*")), contentType } };
    const policyFiles = ["http://data.test/api/p.xml"];
    expect(await allows(files, { policyFiles, target: "http://data.test/api/deep/x" })).toBe(expected);
    expect(await allows(files, { policyFiles, target: "http://data.test/apiary" })).toBe(false);
  });

  it("obeys the meta-policy header, and ignores a policy that was redirected elsewhere", async () => {
    const text = policy(allow("*"));
    for (const details of [
      { metaPolicy: "none" },
      { metaPolicy: "none-this-response" },
      { url: "http://b.test/crossdomain.xml" },
      { url: "http://data.test/uploads/p.xml" },
    ]) {
      expect(await allows({ "/crossdomain.xml": { text, ...details } })).toBe(false);
    }
  });

  it("reads files as people saved them", () => {
    const text = `<?xml version="1.0"?>\r\n<!DOCTYPE cross-domain-policy SYSTEM "x.dtd">\r\n<!-- é -->${policy(allow("*"))}\r\n`;
    const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      utf16,
      Buffer.from(utf16).swap16(),
      Buffer.from(text, "latin1"),
    ]) {
      expect(parsePolicy(bytes)?.access).toEqual([{ domain: "*", secure: true }]);
    }
  });

  it("finds no policy inside another document, or in one that is cut", () => {
    const text = policy(allow("*"));
    for (const other of [`<html>${text}</html>`, `GIF89a${text}`, `<!-- ${text} -->`, text.slice(0, -5)]) {
      expect(parsePolicy(Buffer.from(other))).toBeNull();
    }
  });
});
