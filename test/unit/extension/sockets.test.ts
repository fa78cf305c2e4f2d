// The background's sockets over a mocked proxy: no connection leaves the process.
import { expect, it } from "vitest";
import { Sockets } from "../../../src/background/sockets/sockets";
import { PAGE } from "../../support/mock-broker";

const BY_TOKEN = "ws://localhost:8080/?token={host}:{port}";

function socketsOver(socketProxy: string, socketProxies = {}, isPrivatePage = false) {
  const wires = [];
  const sockets = new Sockets({
    async dial(url, origin, listener) {
      const wire = { url: url.href, origin, listener, sent: [], isClosed: false };
      wires.push(wire);
      return { send: (bytes) => wire.sent.push(...bytes), close: () => Object.assign(wire, { isClosed: true }) };
    },
    hasAccessTo: async () => true,
    isPrivatePage: async () => isPrivatePage,
  });
  const open = (host: string, port = 4000) => sockets.open(PAGE, { socketProxy, socketProxies }, host, port);
  const outcome = async (host: string, port?: number) => {
    const opening = await open(host, port);
    return opening.failure?.reason[0] ?? (opening.url ? `the page dials ${opening.url}` : wires.at(-1).url);
  };
  return { sockets, wires, open, outcome };
}

it("opens nothing without a proxy, or for a target that is more than a host and a port", async () => {
  expect(await socketsOver("").outcome("chat.test")).toBe("refusal_noProxy");
  const { outcome } = socketsOver("ws://localhost:8080/{host}/{port}");
  for (const host of ["..", "a/b", "a.test&token=b", "a@b", ""]) expect(await outcome(host)).toBe("refusal_noProxy");
  for (const port of [0, 65536, 1.5]) expect(await outcome("chat.test", port)).toBe("refusal_noProxy");
});

it("takes a public page to a private target only if the user named that target", async () => {
  const named = { "10.0.0.5:4000": "ws://localhost:8081/" };
  const { outcome } = socketsOver(BY_TOKEN, named);
  for (const host of ["10.0.0.6", "localhost", "0x7f.1", "::1"]) expect(await outcome(host)).toBe("refusal_private");
  expect(await outcome("10.0.0.5", 22)).toBe("refusal_private");
  expect(await outcome("10.0.0.5")).toBe("ws://localhost:8081/");
  expect(await socketsOver(BY_TOKEN, {}, true).outcome("10.0.0.6")).toBe("ws://localhost:8080/?token=10.0.0.6:4000");
});

it("leaves it to the page when the movie's target picks the WebSocket's server", async () => {
  expect(await socketsOver("ws://{host}:8080/").outcome("chat.test")).toBe("the page dials ws://chat.test:8080/");
  expect(await socketsOver("ws://localhost:{port}").outcome("chat.test")).toBe("the page dials ws://localhost:4000/");
});

it("answers only to its own frame, and delivers the last bytes before the close", async () => {
  const { sockets, wires, open } = socketsOver(BY_TOKEN);
  const { id } = await open("chat.test");
  const stranger = { ...PAGE, origin: "http://other.test" };
  sockets.send(stranger, id, btoa("b"));
  sockets.send(PAGE, id, btoa("a"));
  wires[0].listener.data(Uint8Array.of(65));
  wires[0].listener.close();
  expect([wires[0].sent, await sockets.read(stranger, id)]).toEqual([[97], null]);
  expect(await sockets.read(PAGE, id)).toEqual({ data: btoa("A"), done: true });
});

it("keeps 32 sockets for a tab and 32 MB unread for each, and closes them with the tab", async () => {
  const { sockets, wires, outcome } = socketsOver(BY_TOKEN);
  for (let count = 0; count < 32; count++) await outcome("chat.test");
  expect(await outcome("chat.test")).toBe("refusal_rate");
  wires[0].listener.data(new Uint8Array((32 << 20) + 1));
  expect(wires.filter(({ isClosed }) => isClosed)).toHaveLength(1);
  sockets.closeTab(PAGE.tabId);
  expect(wires.filter(({ isClosed }) => isClosed)).toHaveLength(32);
});
