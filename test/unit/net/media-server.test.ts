// Movies of both VMs against a mock of a media server.
import { describe, expect, it } from "vitest";
import { proxyFor } from "../../../src/common/socket-proxy";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { MessageType } from "../../../src/core/rtmp/chunks";
import { amfIn, plain, record } from "../../../src/core/rtmp/commands";
import { Tickers } from "../../../src/core/scene/media/tickers";
import { scriptMovie } from "../../support/actionscript1";
import { compileHaxe } from "../../support/haxe";
import { playMedia } from "../../support/media";
import { MockMediaServer, named, sharedEvents, u32 } from "../../support/mock-media-server";
import { tracedBy } from "../../support/scripted-movies";

/** Both connect to URI, and then do what the server calls for. */
const MOVIES = {
  avm1: (uri: string) =>
    scriptMovie(
      `var link = new NetConnection(), stream, room;
      link.onStatus = function (info) { trace(info.code + " " + link.isConnected); };
      link.add = function (a, b) { return { sum: a + b }; };
      link.ask = function (method) {
        link.call(method, { onResult: function (v) { trace("got " + v.n); }, onStatus: function (v) { trace("no " + v.n); } }, { n: 7 });
      };
      link.watchStream = function (name) {
        stream = new NetStream(link);
        stream.onStatus = function (info) { trace(info.code.substr(10)); };
        stream.onCuePoint = function (cue) { trace(cue.name); };
        stream.play(name);
      };
      link.steer = function (method, value) { if (method == "seek") stream.seek(value); else stream.pause(); };
      link.tell = function () { trace(Math.round(stream.time)); };
      link.join = function () {
        room = SharedObject.getRemote("room", link.uri, true);
        room.onSync = function (list) {
          for (var i = 0; i < list.length; i++) trace(list[i].code + (list[i].name ? " " + list[i].name + " " + list[i].oldValue + ">" + room.data[list[i].name] : ""));
        };
        room.say = function (text) { trace(text); };
        trace(room == SharedObject.getRemote("room", link.uri, true));
        room.connect(link);
      };
      link.edit = function () { room.data.a = 2; room.data.b = 3; delete room.data.c; room.send("say", "hi"); };
      link.leave = function () { link.close(); };
      link.connect("${uri}", "guest");`,
      { frameRate: 30 },
    ),
  avm2: () =>
    compileHaxe(`import flash.net.*; import flash.Lib.trace as log;
    class Main { static function main() {
      var link = new NetConnection(), stream:NetStream = null, room:SharedObject = null;
      var text = (value:Dynamic) -> untyped __global__["String"](value);
      link.addEventListener("netStatus", (e:Dynamic) -> log(e.info.code + " " + link.connected));
      link.addEventListener("asyncError", _ -> {});
      link.client = {
        add: (a:Int, b:Int) -> { sum: a + b },
        ask: method -> link.call(method, new Responder(v -> log("got " + v.n), v -> log("no " + v.n)), { n: 7 }),
        watchStream: name -> {
          stream = new NetStream(link);
          stream.addEventListener("netStatus", (e:Dynamic) -> if (!~/Seek(Start|.Complete)/.match(e.info.code)) log((e.info.code:String).substr(10)));
          stream.client = { onCuePoint: cue -> log(cue.name) };
          stream.play(name);
        },
        steer: (method:String, value:Float) -> if (method == "seek") stream.seek(value) else stream.togglePause(),
        tell: () -> log(Math.round(stream.time)),
        join: () -> {
          room = SharedObject.getRemote("room", link.uri, true);
          room.addEventListener("sync", (e:flash.events.SyncEvent) -> for (item in (cast e.changeList:Array<Dynamic>))
            log(item.code + (item.name == null ? "" : " " + item.name + " " + text(item.oldValue) + ">" + text(untyped room.data[item.name]))));
          room.client = { say: said -> log(said) };
          log(room == SharedObject.getRemote("room", link.uri, true));
          room.connect(link);
        },
        edit: () -> { room.data.a = 2; room.setProperty("b", 3); room.setProperty("c", null); room.send("say", "hi"); },
        leave: () -> link.close(),
        secure: () -> {
          var socket = new SecureSocket();
          socket.addEventListener("ioError", _ -> log(socket.serverCertificateStatus));
          socket.connect("chat.test", 4000);
        },
      };
      link.connect(StringTools.urlDecode(flash.Lib.current.loaderInfo.url.split("?")[1]), "guest");
    } }`),
};

async function connect(vm: keyof typeof MOVIES, uri = "rtmp://media.test/app", address = "media.test:1935") {
  const played = await playMedia(MOVIES[vm](uri), {}, undefined, {
    url: `http://games.test/a.swf?${encodeURIComponent(uri)}`,
  });
  const server = new MockMediaServer(played, address);
  /** What the movie traces for some frames after `work`. */
  const after = (work: () => unknown, frames = 5) =>
    tracedBy(played, () => {
      work();
      return played.frames(frames);
    });
  const order = (method: string, ...args) => after(() => server.command(method, 0, null, ...args));
  return { played, server, after, order };
}

describe.each(["avm1", "avm2"] as const)("%s", (vm) => {
  async function connected() {
    const all = await connect(vm);
    expect(await all.after(() => {}, 8)).toBe("NetConnection.Connect.Success true");
    return all;
  }

  it("introduces itself, and calls both ways", async () => {
    const { server, order, after } = await connected();
    const facts = { app: "app", tcUrl: "rtmp://media.test/app", objectEncoding: vm === "avm1" ? 0 : 3 };
    expect(server.commands).toMatchObject([["connect", 1, facts, "guest"]]);
    expect([await order("ask", "echo"), await order("ask", "fail")]).toEqual(["got 7", "no 7"]);
    expect(server.messages.at(-1).type).toBe(vm === "avm1" ? MessageType.Command : MessageType.Amf3Command);
    await after(() => [server.command("add", 8, null, 2, 3), server.command("missing", 9, null)]);
    expect(server.commands.slice(-2)).toMatchObject([
      ["_result", 8, null, { sum: 5 }],
      ["_error", 9, null, { level: "error" }],
    ]);
    expect(await after(() => server.hangUp())).toBe("NetConnection.Connect.Closed false");
  });

  it("falls back to the tunnel, and numbers its requests", async () => {
    const { server, after } = await connect(vm, "rtmp://media.test/app", "http://media.test");
    expect(await after(() => {}, 40)).toBe("NetConnection.Connect.Success true");
    expect(await after(() => server.command("ask", 0, null, "echo"), 40)).toBe("got 7");
    expect(await after(() => server.command("leave", 0, null), 30)).toBe("NetConnection.Connect.Closed false");
    const sockets = [1935, 443, 80].map((port) => `media.test:${port}`);
    expect(server.attempts.splice(0, 4)).toEqual([...sockets, "http://media.test/open/1"]);
    expect(server.attempts.map((url) => url.split("/Ab12/")[1])).toEqual(server.attempts.map((_, index) => `${index}`));
    expect(server.isClosed).toBe(true);
  });

  it("hears of a server that is absent, refuses or talks nonsense", async () => {
    const absent = await connect(vm, "rtmps://media.test/app", "media.test:443");
    expect(await absent.after(() => {}, 8)).toBe("NetConnection.Connect.Failed false");
    expect(absent.server.attempts).toEqual(["tls://media.test:443", "https://media.test/open/1"]);

    const refusing = await connect(vm);
    expect(await refusing.after(() => (refusing.server.isRejecting = true), 8)).toBe(
      "NetConnection.Connect.Rejected false",
    );
    expect(await refusing.after(() => refusing.server.hangUp())).toBe("NetConnection.Connect.Closed false");

    const { server, after } = await connected();
    expect(await after(() => server.send(MessageType.Command, Uint8Array.of(99)))).toBe(
      "NetConnection.Call.BadVersion true",
    );
    expect(await after(() => server.send(MessageType.ChunkSize, u32(0)))).toBe("NetConnection.Connect.Closed false");
    expect(server.isClosed).toBe(true);
  });

  it("plays, pauses and seeks in a recording, with its cue points on time", async () => {
    const { server, order, after } = await connected();
    await order("watchStream", "film");
    expect(server.commands.at(-1)).toEqual(["play", 0, null, "film", -2000]);
    const start = () => {
      server.send(MessageType.UserControl, Uint8Array.of(0, 4, ...u32(1)));
      server.status("Play.Start");
      server.pictures(0, 1000);
      server.send(MessageType.Data, plain("onCuePoint", record({ name: "cue" })), 1, 1000);
      server.pictures(1100, 1500);
    };
    expect(await after(start, 20)).toBe("Play.Start, Buffer.Full");
    expect(await order("steer", "pause", 0)).toBe("Pause.Notify");
    expect(await after(() => {}, 40)).toBe("");
    expect(await order("steer", "pause", 0)).toBe("Unpause.Notify");
    expect(await after(() => {}, 40)).toBe("cue, Buffer.Empty");
    await order("steer", "seek", 31);
    expect(server.commands.at(-1)).toEqual(["seek", 0, null, 31_000]);
    const end = () => [server.status("Seek.Notify"), server.pictures(30_000, 31_000), server.status("Play.Stop")];
    expect(await after(end, 40)).toBe("Seek.Notify, Play.Stop, Buffer.Full, Buffer.Flush, Buffer.Empty");
    expect(await order("tell")).toBe("31");
  });

  it("lets go of a live stream as it plays, and ends one that floods it", async () => {
    const { played, server, order, after } = await connected();
    // Set now, it binds the stream alone.
    played.player.options.memoryLimit = 200_000;
    await order("watchStream", "live");
    for (let time = 70_000; time < 100_000; time += 1000) {
      expect(await after(() => server.pictures(time, time + 900, 2000), 30)).not.toContain("Failed");
    }
    expect(await order("tell")).toBe("30, Buffer.Empty");
    const [{ content }] = played.player.services.get(Tickers).active;
    expect(content.video.packets.filter(({ data }) => data.length > 0).length).toBeLessThan(120);
    await order("steer", "pause", 0);
    await after(() => server.pictures(100_000, 100_000));
    await order("steer", "pause", 0);
    expect(server.commands.slice(-2).map((command) => command.slice(0, 4))).toEqual([
      ["pause", 0, null, true],
      ["pause", 0, null, false],
    ]);
    expect(await after(() => server.pictures(200_000, 220_000, 2000))).toBe("Play.Failed");
    expect(server.commands.at(-1)).toEqual(["deleteStream", 0, null, 1]);
  });

  it("shares an object", async () => {
    const { server, order, after } = await connected();
    const sent = () => server.messages.splice(0).map((message) => amfIn(message).subarray(18));
    server.messages.length = 0;
    expect(await order("join")).toBe("true");
    expect(amfIn(server.messages[0])).toEqual(concatBytes([named("room"), u32(0), u32(2), u32(0), sharedEvents([1])]));
    const first = () => server.shared("room", [11], [8], [4, named("a"), plain(1), named("c"), plain("x")]);
    expect(await after(first)).toBe("clear, change a undefined>1, change c undefined>x");
    expect(sent()).toHaveLength(1);
    await order("edit");
    const changes = sharedEvents([3, named("a"), plain(2)], [3, named("b"), plain(3)], [10, named("c")]);
    expect(sent()).toEqual([sharedEvents([6, plain("say", "hi")]), changes]);
    const verdict = () =>
      server.shared("room", [4, named("a"), plain(9)], [5, named("b")], [9, named("c")], [6, plain("say", "hi")]);
    expect(await after(verdict)).toBe("reject a 2>9, success b undefined>3, delete c undefined>undefined, hi");
    expect(sent()).toEqual([]);
  });
});

it("tells the user of a failure only if no other attempt succeeds", async () => {
  const noticesAfter = async (address: string) => {
    const attempts =
      'a = new NetConnection(); a.connect("rtmpe://media.test/"); b = new NetConnection(); b.connect("rtmp://media.test/");';
    const played = await playMedia(scriptMovie(attempts, { frameRate: 10 }), {}, undefined, {
      url: "http://games.test/a.swf",
    });
    const notices = [];
    played.player.host.ui.notify = ({ text }) => notices.push(text);
    new MockMediaServer(played, address);
    await played.frames(40);
    return notices;
  };
  expect(await noticesAfter("media.test:443")).toEqual([]);
  expect(await noticesAfter("other.test:1")).toEqual([expect.stringContaining("but not rtmpe://media.test/")]);
});

it("a SecureSocket asks for TLS, which only a proxy that is named for it and can't be overheard gives", async () => {
  const { server, order, after } = await connect("avm2");
  await after(() => {}, 8);
  expect(await order("secure")).toBe("unknown");
  expect(server.attempts.at(-1)).toBe("tls://chat.test:4000");
  const through = (socketProxies) =>
    proxyFor({ socketProxy: "wss://all.test/", socketProxies }, "tls://chat.test", 4000)?.url.href;
  expect(through({ "chat.test:4000": "ws://localhost:1/" })).toBeUndefined();
  expect(through({ "tls://chat.test:4000": "ws://proxy.test/" })).toBeUndefined();
  for (const url of ["ws://localhost:1/", "wss://proxy.test/"])
    expect(through({ "tls://chat.test:4000": url })).toBe(url);
});
