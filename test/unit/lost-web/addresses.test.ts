import { describe, expect, it } from "vitest";
import { BLOCKED, isRulePattern, isRuleTarget, ruledAddress } from "../../../src/common/address-rules";
import { mirrorUrlOf } from "../../../src/common/flex-libraries";
import { Archive } from "../../../src/web/network/archive";
import { brokerOver } from "../../support/mock-broker";

describe("address rules", () => {
  const rules = {
    "gone.test/games/*": "https://mirror.test/old/*",
    "gone.test/games/ads/*": BLOCKED,
    "*.ads.test": BLOCKED,
    "https://one.test/a.xml": "https://mirror.test/b.xml",
  };

  it.each([
    ["http://gone.test/games/a/b.swf?c=1", "https://mirror.test/old/a/b.swf?c=1"],
    ["https://gone.test/games/ads/a.swf", BLOCKED],
    ["http://a.b.ads.test/x", BLOCKED],
    ["https://one.test/a.xml?2", "https://mirror.test/b.xml?2"],
    ["http://one.test/a.xml", null],
    ["https://one.test/a.xmls", null],
    ["http://gone.test.other.test/games/a", null],
    ["http://gone.test:81/games/a", null],
    ["http://gone.test/games/../secret", null],
  ])("lead %s to %j", (url, target) => expect(ruledAddress(rules, url)).toBe(target));

  it("never let a movie choose the server, nor hold a password", () => {
    const targets = ["http://a.test*", "http://*.a.test/", "http://me:secret@a.test/", "file:///a", "a.test", 1];
    expect(targets.filter(isRuleTarget)).toEqual([]);
    expect(["", "*", "a.test*", "a.test/*/b", "ftp://a.test/"].filter(isRulePattern)).toEqual([]);
  });
});

it("asks a mirror only for a plain file name", () => {
  const urls = ["http://a.test/x/rpc_4.6.swz?1", "http://a.test/..%2Fa.swz", "http://a.test/a.txt"];
  expect(urls.map((url) => mirrorUrlOf("http://m.test/swz", url))).toEqual([
    "http://m.test/swz/rpc_4.6.swz",
    null,
    null,
  ]);
});

describe("the Wayback Machine", () => {
  const WEB = "https://web.archive.org/web";

  async function askedFor(archive, url, method = "GET") {
    const asked = [];
    const send = async (request) => asked.push(request.url) && { response: { url: request.url, status: 404 } };
    await archive.open({ url, method }, send);
    return asked;
  }

  it.each([
    [`${WEB}/2008oe_/http://old.test/g/a.xml`, `${WEB}/2008id_/http://old.test/g/a.xml`],
    [`${WEB}/2009/http:/old.test/a.xml?b`, `${WEB}/2009id_/http://old.test/a.xml?b`],
    ["https://web.archive.org/data/a.xml", `${WEB}/2008id_/http://old.test/data/a.xml`],
    ["http://cdn.test/a.mp3", `${WEB}/2008id_/http://cdn.test/a.mp3`],
    ["http://printer.lan/a", "http://printer.lan/a"],
  ])("has a movie on an archived page find %s", async (url, capture) => {
    const archive = new Archive(`${WEB}/2008oe_/http://old.test/g/a.swf`, `${WEB}/2008/http://old.test/`);
    expect(await askedFor(archive, url)).toEqual([capture]);
    expect(archive.formerUrl).toBe("http://old.test/g/a.swf");
  });

  it("hears nothing before the user agrees, and never of a POST or a private address", async () => {
    const archive = new Archive("http://old.test/a.swf", "http://page.test/");
    const file = "http://old.test/a.xml";
    expect(await askedFor(archive, file)).toEqual([file]);
    expect(archive.mayHave("files")).toBe(true);
    archive.agree("files");
    expect(await askedFor(archive, `${file}?7`)).toEqual([
      `${file}?7`,
      `${WEB}/2012id_/${file}?7`,
      `${WEB}/2012id_/${file}`,
    ]);
    expect(await askedFor(archive, file, "POST")).toEqual([file]);
    expect(await askedFor(archive, "http://10.0.0.1:81/a")).toHaveLength(1);
    expect(new Archive("http://localhost/a.swf", null).mayHave("movie")).toBe(false);
  });

  it("gives a page its captures as data, and nothing that they lead to", async () => {
    const { outcome } = brokerOver({
      "web.archive.org": { body: "text" },
      [`${WEB}/2012id_/http://old.test/moved`]: { location: "http://other.test/a" },
      "other.test": { body: "text" },
    });
    const urls = [
      `${WEB}/2012id_/http://old.test/a`,
      `${WEB}/2012id_/http://old.test/moved`,
      "https://web.archive.org/save/a",
    ];
    const outcomes = await Promise.all(urls.map((url) => outcome(url, { purpose: "data" })));
    expect(outcomes).toEqual(["delivered", "refusal_policy", "refusal_policy"]);
  });
});
