import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  type AmfValue,
  decodePacket,
  encodeCallBody,
  encodeHeaderBody,
  encodePacket,
  plainValues,
} from "../../../src/core/formats/codecs/amf";
import type { Host } from "../../../src/core/host";
import type { DownloadListener, NetworkRequest } from "../../../src/core/host/network";
import { BorrowedAddress } from "../../../src/core/net/borrowed-address";
import type { NetContext } from "../../../src/core/net/context";
import { uploadRequest } from "../../../src/core/net/file-upload";
import { LocalChannels } from "../../../src/core/net/local-connection";
import { NetConnection } from "../../../src/core/net/net-connection";
import { downloadWhole } from "../../../src/core/net/request";
import { sharedObjectKey } from "../../../src/core/net/shared-object";
import { MessageReader } from "../../../src/core/net/socket";
import { decodeLoadedText } from "../../../src/core/net/text-decoding";
import { decodeForm, encodeForm } from "../../../src/core/net/url-variables";
import { Journal } from "../../../src/core/player/journal";
import { DEFAULT_OPTIONS, type PlayerOptions } from "../../../src/core/player/options";
import { Principal } from "../../../src/core/security/principal";
import { Sandbox } from "../../../src/core/security/sandbox";

const MOVIE = new Principal("http://games.test/a/movie.swf");

function fakePlayer(options: Partial<PlayerOptions> = {}) {
  const deferred: Array<() => void> = [];
  const fetches: Array<{ request: NetworkRequest; listener: DownloadListener }> = [];
  const fetch = (request: NetworkRequest, listener: DownloadListener) => {
    fetches.push({ request, listener });
    return { cancel() {} };
  };
  const context: NetContext = {
    host: { network: { fetch }, log: { diagnostic() {} } } as unknown as Host,
    options: { ...DEFAULT_OPTIONS, ...options },
    sandbox: new Sandbox({}, options.allowNetworking ?? "all"),
    address: new BorrowedAddress(null),
    journal: new Journal(),
    baseUrl: "http://games.test/a/movie.swf",
    enter: (work) => work(),
    defer: (work) => deferred.push(work),
  };
  const endFrame = () => {
    for (const work of deferred.splice(0)) work();
  };
  const answer = (body: Uint8Array) => {
    const [{ request, listener }] = fetches;
    listener.open({ url: request.url, status: 200, redirected: false, length: null, headers: [] });
    listener.data(body);
    listener.end();
  };
  return { context, fetches, endFrame, answer };
}

describe("downloads", () => {
  const request = { url: "../data.xml", method: "GET", purpose: "data" } as const;
  const outcomes = (events: string[]) => ({
    done: () => events.push("done"),
    fail: ({ kind }: { kind: string }) => events.push(kind),
  });

  it("resolve the URL, and drop the headers that Flash Player blocks", () => {
    const { context, fetches } = fakePlayer();
    const headers = [
      ["Cookie", "a"],
      ["User_Agent", "b"],
      ["X-A", "c\r\nHost: d"],
      ["X-B", "e"],
    ] as const;
    downloadWhole(context, MOVIE, { ...request, headers }, outcomes([]));
    expect(fetches[0].request).toMatchObject({ url: "http://games.test/data.xml", headers: [["X-B", "e"]] });
  });

  it("are refused when the page forbids the network", () => {
    const { context, fetches, endFrame } = fakePlayer({ allowNetworking: "none" });
    const events: string[] = [];
    downloadWhole(context, MOVIE, request, outcomes(events));
    endFrame();
    expect([events, fetches]).toEqual([["denied"], []]);
  });

  it("fail at the memory limit", () => {
    const { context, answer } = fakePlayer({ memoryLimit: 3 });
    const events: string[] = [];
    downloadWhole(context, MOVIE, request, outcomes(events));
    answer(new Uint8Array(4));
    expect(events).toEqual(["unreachable"]);
  });
});

it("reads back any form that it wrote", () => {
  const text = fc.string({ unit: "grapheme" });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text)), (variables) => {
      expect(decodeForm(encodeForm(variables))).toEqual(variables);
    }),
    { seed: 1 },
  );
});

it("lets a byte order mark overrule the code page", () => {
  expect(decodeLoadedText(Uint8Array.of(0xff, 0xfe, 0xe9, 0), "windows-1251")).toBe("é");
  expect(decodeLoadedText(Uint8Array.of(0xe9), "windows-1251")).toBe("й");
});

it("keeps a movie's saves under its own host and path", () => {
  const key = (name: string, path: string | null, secure = false) =>
    sharedObjectKey("http://games.test/ab/movie.swf?x", name, path, secure);
  expect(key("save", null)).toBe("games.test/ab/movie.swf/save");
  expect(key("save", "/")).toBe("games.test//save");
  expect(sharedObjectKey("file:///.games/a.swf", "save", null, false)).toBe("localhost/.games/a.swf/save");
  expect(key("ab/save", "/")).toBe("games.test//#ab/save");
  expect([key("save", "/a"), key("a b", null), key("x/../y", null), key("save", null, true)]).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

it("cuts socket data into messages at any chunking", () => {
  const reader = new MessageReader();
  const bytes = new TextEncoder().encode("é\0\0two\0rest");
  expect([...bytes].flatMap((byte) => reader.push(Uint8Array.of(byte)))).toEqual(["é", "", "two"]);
});

it("uploads a form that a server can read, whatever the file's name", async () => {
  const file = { name: 'a"\r\nb.txt', bytes: Uint8Array.of(1, 2), created: null, modified: null };
  const { body, contentType = "" } = uploadRequest({ url: "", file, fieldName: "Filedata", variables: [["id", "7"]] });
  const form = await new Response(body, { headers: { "content-type": contentType } }).formData();
  expect([...form.keys()]).toEqual(["Filename", "id", "Filedata", "Upload"]);
  expect(new Uint8Array(await (form.get("Filedata") as Blob).arrayBuffer())).toEqual(file.bytes);
});

it("keeps local channels apart by domain, unless their name starts with an underscore", () => {
  const { context, endFrame } = fakePlayer();
  const channels = new LocalChannels(context);
  const statuses: boolean[] = [];
  for (const name of ["own", "_open"]) {
    channels.listen(new Principal("http://www.one.test"), name, { allows: () => true, receive() {} });
    for (const sender of ["http://img.one.test", "http://two.test"]) {
      const note = (outcome) => statuses.push(outcome === "delivered");
      channels.send(new Principal(sender), name.toUpperCase(), { method: "m", args: [] }, note);
    }
  }
  endFrame();
  expect(statuses).toEqual([true, false, true, true]);
});

it("sends a frame's remoting calls in one packet, and routes the answers", () => {
  const { context, fetches, endFrame, answer } = fakePlayer();
  const heard: AmfValue[] = [];
  const connection = new NetConnection(context, { builder: plainValues, status() {}, invoke() {}, denied() {} });
  connection.connect(MOVIE, "gateway.php");
  for (const name of ["first", "second"]) {
    connection.call(name, encodeCallBody([1], 0, plainValues), {
      result: (value) => heard.push(`${name} gave ${value}`),
      status: (value) => heard.push(`${name} failed with ${value}`),
    });
  }
  endFrame();
  const sent = decodePacket(fetches[0].request.body as Uint8Array, plainValues);
  expect(sent.messages.map(({ target }) => target)).toEqual(["first", "second"]);
  const reply = (target: string, value: string) => ({
    target,
    response: "",
    body: encodeHeaderBody(value, 0, plainValues),
  });
  answer(encodePacket({ version: 0, headers: [], messages: [reply("/2/onStatus", "b"), reply("/1/onResult", "a")] }));
  expect(heard).toEqual(["second failed with b", "first gave a"]);
});
