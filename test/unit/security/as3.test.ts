import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseSwf } from "../../../src/core/formats/swf/parser";
import { encodePng } from "../../../src/core/graphics/bitmap/encode-png";
import { MemoryStorage } from "../../../src/headless/memory-storage";
import { compileHaxe } from "../../support/haxe";
import { buildSwf, doAbc, showFrame, symbolClass } from "../../support/swf-builder";
import { playOnWeb } from "../../support/web-of-movies";

const compiled = parseSwf(compileHaxe(readFileSync(new URL("Probe.hx", import.meta.url), "utf8")));
const code = compiled.tags.flatMap((tag) => (tag.kind === "abc" ? [doAbc(tag.data)] : []));
const PROBE = buildSwf([...code, symbolClass({ 0: "Probe" }), showFrame()], { version: 32, actionScript3: true });
/** Frames of silence, at 128 kbit/s. */
const MP3 = Uint8Array.from({ length: 417 * 40 }, (_, at) => [0xff, 0xfb, 0x90][at % 417] ?? 0);
const ORIGINS = ["http://game.test", "https://game.test", "http://www.game.test", "http://ads.test", "file://"];
const files = {
  ...Object.fromEntries(ORIGINS.map((origin) => [`${origin}/p.swf`, PROBE])),
  "http://ads.test/a.png": encodePng({ width: 1, height: 1, colors: Uint32Array.of(0) }, true, true),
  "http://ads.test/a.mp3": MP3,
  "http://ads.test/a.flv": Uint8Array.of(70, 76, 86, 1, 1, 0, 0, 0, 9, 0, 0, 0, 0),
};

const probe = (origin, query) => `${origin}/p.swf?${new URLSearchParams(query)}`;
const ad = (first, query) => probe("http://ads.test", { first, ...query });
/** `after` runs once the load is complete. */
const game = ({ after = "", origin = "http://game.test", ...query }, setup) =>
  playOnWeb(probe(origin, [...Object.entries(query), ...(after ? [["then", after]] : [])]), { files, ...setup });
const traces = async (...args) => (await game(...args)).traces;

const PAGE_CALLS = "call,callback,command,script,replacePage,newWindow";

describe.each(["auto", "never"])("the caller of a native, with compile: %s", (compile) => {
  const options = { compile };

  it("is the movie whose code calls, on every request and save", async () => {
    const { seen, saves } = await game({ load: ad("fetch,send,socket,save"), after: "fetch,save" }, { options });
    expect(seen.toSorted()).toEqual([
      "ads.test asks /data",
      "ads.test asks /sent",
      "ads.test connects to ads.test",
      "game.test asks /data",
      "game.test asks /p.swf",
    ]);
    expect(saves).toEqual(["ads.test//s", "game.test//s"]);
  });

  it("is not changed by a key, apply, a conversion or a listener", async () => {
    const played = await game({ first: "stayAwake", load: ad("byKey,byApply,byText,byListener") }, { options });
    expect(played.traces.match(/\b2060\b/g)).toHaveLength(4);
    expect(played.seen).toEqual(["game.test asks /p.swf"]);
  });

  it("is the loader, for a movie from loadBytes", async () => {
    const played = await game({ load: ad("loadSelf") }, { options });
    expect([played.traces, played.seen.at(-1)]).toEqual(["2060", "ads.test asks /data"]);
  });
});

describe("allowScriptAccess", () => {
  const ALL = ["calls f", "exposes f", "commands c", "opens  java\nscript:f()", "opens away", "opens away"];

  it("admits the page's own movies by default, and no others", async () => {
    expect((await game({ first: PAGE_CALLS })).seen).toEqual(ALL);
    const played = await game({ load: ad(PAGE_CALLS) });
    expect([played.traces, played.seen.slice(1)]).toEqual(["2060, 2060, 2051, 2137", ["offers away", "opens away"]]);
  });

  it("admits all or none when it says so", async () => {
    expect((await game({ load: ad(PAGE_CALLS) }, { access: "always" })).seen.slice(1)).toEqual(ALL);
    expect((await game({ first: PAGE_CALLS }, { access: "never" })).seen).toEqual(["offers away", "opens away"]);
  });

  it("lets no movie take over the callback of one that is closed to it", async () => {
    expect(await traces({ first: "callback", load: ad("callback") }, { access: "always" })).toBe("2060");
  });
});

describe("allowNetworking", () => {
  it("as internal, closes the browser and leaves the network", async () => {
    const played = await game({ first: `${PAGE_CALLS},fetch` }, { options: { allowNetworking: "internal" } });
    expect([played.traces, played.seen]).toEqual(["2146, 2146, 2146, 2146, 2146", ["game.test asks /data"]]);
  });

  it("as none, closes all", async () => {
    const first = "call,newWindow,fetch,send,socket,save,loadPolicy,hear,watch,receive,tell";
    const played = await game({ first }, { options: { allowNetworking: "none" } });
    expect(played).toEqual({ traces: first.replace(/\w+/g, "2146").replaceAll(",", ", "), seen: [], saves: [] });
  });
});

describe("a movie of another domain", () => {
  const DOWN = "relations,content,child,bytes,classes,draw";
  const UP = "up,ownLoader,stageChild,stageListener,stageRate,stageSize";

  it("is closed to its loader until it allows that domain", async () => {
    expect(await traces({ load: ad("allow", { domain: "other.test" }), after: DOWN })).toBe(
      "false false false, 2121, 2121, 2121, 2119, 2121",
    );
    for (const domain of ["*", "GAME.test", "http://game.test/any.swf"]) {
      expect(await traces({ load: ad("allow", { domain }), after: DOWN })).toBe(
        "false true false, true, true, true, true, drawn",
      );
    }
  });

  it("reaches its loader and the stage only if they allow it", async () => {
    expect(await traces({ load: ad(UP) })).toBe("2047, 2047, 2121, 2070, 2070, true");
    expect(await traces({ first: "allow", domain: "ads.test", load: ad(UP) })).toBe("true, true, true, true, 5, true");
  });

  it("does not join its loader's classes, whatever the context says", async () => {
    // With them it would run the game's own `Probe`, which may call the page.
    expect(await traces({ first: "sharing", load: ad("call") })).toBe("2060");
  });

  it("needs allowInsecureDomain to reach a movie that came over HTTPS", async () => {
    const secure = { origin: "https://game.test", domain: "*", load: ad("up") };
    expect([await traces({ ...secure, first: "allow" }), await traces({ ...secure, first: "allowInsecure" })]).toEqual([
      "2047",
      "true",
    ]);
  });

  it("becomes its loader's own through a SecurityDomain, if a policy allows", async () => {
    const query = { first: "importing", load: "http://ads.test/p.swf", after: "relations,url" };
    expect(await traces(query)).toBe("2048");
    expect(await traces(query, { policies: ["ads.test"] })).toMatch(
      /^true true true, http:\/\/game\.test\/.*\/\[\[IMPORT]]\/ads\.test\/p\.swf$/,
    );
  });

  it("is open to a local file, but can neither reach it nor read files", async () => {
    const load = ad("up", { load: "file:///p.swf" });
    expect(await traces({ origin: "file://", load, after: "content" })).toMatch(/^2047, (2048, true|true, 2048)$/);
  });
});

describe("foreign media", () => {
  const open = { policies: ["ads.test"] };
  const image = { load: "http://ads.test/a.png", after: "content,draw" };

  it("shows, but is read only with checkPolicyFile and a policy", async () => {
    expect(await traces(image, open)).toBe("2122, 2122");
    expect(await traces({ ...image, first: "checkPolicy" })).toBe("2123, 2123");
    expect(await traces({ ...image, first: "checkPolicy" }, open)).toBe("true, drawn");
    expect(await traces({ ...image, first: "loadPolicy" }, open)).toBe("true, drawn");
  });

  it("stays in its Loader, whatever parent the context asks for", async () => {
    expect(await traces({ ...image, first: "adopting", after: "count" })).toBe("1");
    expect(await traces({ ...image, first: "adopting,checkPolicy", after: "count" }, open)).toBe("2");
  });

  it("keeps a sound's tags and samples likewise", async () => {
    expect(await traces({ first: "hear" }, open)).toBe("2122, 2122, true, 2122");
    expect(await traces({ first: "checkPolicy,hear" }, open)).toBe("true, 1, false, spectrum");
  });

  it("keeps a video's pictures likewise", async () => {
    expect(await traces({ first: "watch" }, open)).toBe("2122");
    expect(await traces({ first: "checkPolicy,watch" }, open)).toBe("drawn");
  });
});

describe("exactSettings", () => {
  const origin = "http://www.game.test";

  it("when off, keeps saves by the superdomain, and can't change after one", async () => {
    expect((await game({ origin, first: "loosely,save" })).saves).toEqual(["game.test//s"]);
    expect(await game({ origin, first: "save,loosely" })).toMatchObject({
      traces: "2054",
      saves: ["www.game.test//s"],
    });
  });

  it("leaves a save that is under the exact host where it is", async () => {
    const storage = new MemoryStorage();
    await game({ origin, first: "save" }, { storage });
    expect((await game({ origin, first: "loosely,save" }, { storage })).saves).toEqual(["www.game.test//s"]);
  });
});

it("gives a LocalConnection only the calls of the domains that it allows", async () => {
  const query = { first: "receive", load: ad("tell") };
  expect(await traces(query)).toBe("securityError");
  expect(await traces({ ...query, sender: "ads.test" })).toBe("status, hello from ads.test");
});
