import { expect } from "vitest";
import { scriptedMovies, tracedBy, tracesSoon } from "../../support/scripted-movies";
import { showFrame, Writer } from "../../support/swf-builder";

const itPlays = scriptedMovies();
const utf8 = (text: string) => new TextEncoder().encode(text);

itPlays(
  "a URLStream gives the bytes as they have come",
  {
    scripts: {
      0: `var stream = new URLStream();
        stream.addEventListener("complete", _ -> { log(stream.readUTFBytes(2)); log(stream.bytesAvailable); attempt(() -> stream.readDouble()); });
        stream.load(new URLRequest("data"));`,
    },
    files: { data: utf8("hello") },
  },
  tracesSoon("he, 3, 2030"),
);

itPlays(
  "a request can go where an earlier one was redirected",
  {
    scripts: {
      0: `var first = new URLRequest("http://old.test/a/data"), stream = new URLStream();
        stream.addEventListener("httpStatus", e -> log(e.redirected));
        stream.addEventListener("complete", _ -> for (whole in [false, true]) {
          var next:Dynamic = new URLRequest("http://old.test/b/more");
          next.useRedirectedURL(first, whole);
          log(next.url);
        });
        frame(2, () -> { stop(); stream.load(first); });`,
    },
    tags: [showFrame(), showFrame()],
  },
  async (played) => {
    played.player.host.network.fetch = (_, listener) => {
      played.player.defer(() => {
        listener.open({ url: "http://new.test/c/data", status: 200, redirected: true, length: 0, headers: [] });
        listener.end();
      });
      return { cancel() {} };
    };
    await tracesSoon("true, http://new.test/b/more, http://new.test/c/more")(played);
  },
);

itPlays(
  "a NetConnection's encoding is fixed while it is connected",
  {
    scripts: {
      0: `var connection = new NetConnection();
        connection.connect(null);
        attempt(() -> connection.objectEncoding = 0);
        connection.close();
        attempt(() -> connection.objectEncoding = 0);`,
    },
  },
  tracesSoon("2008, fine"),
);

itPlays(
  "a LocalConnection delivers after the frame, and says whether anyone listened",
  {
    scripts: {
      0: `var receiver = new LocalConnection(), sender = new LocalConnection();
        receiver.client = { greet: (name) -> log("hello " + name) };
        receiver.connect("line");
        sender.addEventListener("status", e -> log(e.level));
        sender.send("line", "greet", "you");
        sender.send("dead", "greet", "nobody");
        log("sent");`,
    },
  },
  tracesSoon("sent, status, hello you, error"),
);

itPlays(
  "a remoting call's answer goes to its Responder",
  {
    scripts: {
      0: `var connection = new NetConnection();
        connection.connect("http://localhost/gateway");
        connection.call("echo", new Responder(answer -> log(answer)));`,
    },
    // No headers, and one message that holds an AMF0 string.
    files: {
      gateway: new Writer()
        .u8(0, 0, 0, 0, 0, 1, 0, 11)
        .bytes(utf8("/1/onResult"), [0, 0, 0, 0, 0, 5, 2, 0, 2], utf8("hi"))
        .done(),
    },
  },
  tracesSoon("hi"),
);

itPlays(
  "a FileReference loads the file that the user chose, and saves under the name that they gave",
  {
    scripts: {
      0: `var chosen = new FileReference(), copy = new FileReference();
        chosen.addEventListener("select", _ -> chosen.load());
        chosen.addEventListener("complete", _ -> { log(chosen.name + " " + chosen.data); copy.save(chosen.data, "copy.txt"); });
        copy.addEventListener("complete", _ -> log(copy.name));
        chosen.browse();`,
    },
  },
  async (played) => {
    const { ui, pending } = played.playback;
    const saved = [];
    ui.openFiles = () => pending.answer([{ name: "note.txt", bytes: utf8("hi"), created: null, modified: null }]);
    ui.saveFile = (name, bytes) => {
      saved.push(name, new TextDecoder().decode(bytes));
      return pending.answer("renamed.txt");
    };
    await tracesSoon("note.txt hi, renamed.txt")(played);
    expect(saved).toEqual(["copy.txt", "hi"]);
  },
);

itPlays(
  "a PrintJob sends its pages to the host",
  {
    scripts: {
      0: `var job = new PrintJob();
        log(job.start());
        for (name in ["first", "second"]) job.addPage(box(name));
        job.send();`,
    },
  },
  async (played) => {
    played.playback.ui.print = (pages) => played.lines.push(`${pages.length} pages`);
    await tracesSoon("true, 2 pages")(played);
  },
);

itPlays(
  "a script can put text on the clipboard",
  {
    scripts: {
      0: 'stage.addEventListener("mouseDown", _ -> Clipboard.generalClipboard.setData(TEXT_FORMAT, "copied"));',
    },
  },
  async (played) => {
    await played.frames();
    expect(await tracedBy(played, () => played.pressMouse(5, 5))).toBe("");
    expect(played.playback.ui.readClipboard()).toBe("copied");
  },
);
