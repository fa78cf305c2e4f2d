import { equalBytes } from "../formats/codecs/bytes";
import type { Host } from "../host";
import type { Clock } from "../host/clock";
import type { Log } from "../host/log";
import type { CaptureDevices } from "../host/media";
import { type Page, PageScriptError, type PageValue } from "../host/page";
import type { Storage } from "../host/storage";
import type { UserInterface } from "../host/ui";
import type { Tape } from "./tape";
import { TapedAudio } from "./taped-audio";
import { TapedReceivers, tapedLink } from "./taped-channels";
import { TapedNetwork } from "./taped-network";
import { later, madeLater, readyOrLater } from "./taped-promise";

export interface ReplaySetup {
  readonly rootFile: Uint8Array;
  /** Whether it plays its sound. */
  readonly isHeard?: boolean;
}

/** `live` with some members of its own. The rest pass through, with their `this`. */
function overriding<Live extends object>(live: Live, members: Partial<Live>): Live {
  return new Proxy(live, {
    get(_, key) {
      const member = Reflect.get(key in members ? members : live, key);
      return typeof member === "function" ? member.bind(live) : member;
    },
  });
}

/** After a replay the movie's time goes on from where the tape ended. */
function tapedClock(live: Clock, tape: Tape): Clock {
  const [now, date, zone] = ["now", "date", "zone"].map((name) => tape.channel(name));
  let shift = 0;
  tape.whenLive("clock", () => {
    shift = Number(now.value) - live.now();
  });
  const [readNow, readDate] = [() => Math.floor(live.now() + shift), () => live.wallTime()];
  return {
    now: () => tape.ask(now, readNow),
    realNow: () => live.realNow(),
    wallTime: () => tape.ask(date, readDate),
    timezoneOffset: (time) => tape.ask(zone, () => live.timezoneOffset(time)),
  };
}

/** A restored movie has the saves of its time in mind. They are not written over later ones until it changes them. */
function tapedStorage(live: Storage, tape: Tape): Storage {
  const restored = new Map<string, Uint8Array>();
  const read = (key: string, how: () => Uint8Array | null) => {
    const bytes = tape.callOut("save", how);
    if (tape.isReplaying && bytes) restored.set(key, bytes);
    return bytes;
  };
  return {
    read: (key) => read(key, () => live.read(key)),
    open(key) {
      const open = () => (live.open ? live.open(key) : live.read(key));
      tape.whenLive(`save ${key}`, open);
      return read(key, open);
    },
    write(key, sol) {
      if (tape.isReplaying) restored.set(key, sol);
      return tape.callOut("written", () => {
        if (equalBytes(restored.get(key) ?? [], sol)) return true;
        restored.delete(key);
        return live.write(key, sol);
      });
    },
    remove: (key) => tape.callOut("removed", () => live.remove(key)),
    keys: () => tape.callOut("saves", () => [...(live.keys?.() ?? [])]),
    scriptsRan: () => tape.isReplaying || live.scriptsRan?.(),
  };
}

function tapedPage(live: Page, tape: Tape): Page {
  const ask = <Value>(name: string, read: () => Value) => tape.ask(tape.channel(`page ${name}`), read);
  const attempt = (name: string, args: PageValue[]) => {
    try {
      return { result: live.call(name, args) };
    } catch (error) {
      if (!(error instanceof PageScriptError)) throw error;
      return { thrown: error.message };
    }
  };
  return {
    scriptAccess: live.scriptAccess,
    get available() {
      return ask("available", () => live.available);
    },
    get objectId() {
      return ask("id", () => live.objectId);
    },
    get url() {
      return ask("url", () => live.url);
    },
    allowsScripting: (url) => ask("allows", () => live.allowsScripting(url)),
    call(name, args) {
      const { result, thrown } = tape.callOut("page call", () => attempt(name, args));
      if (thrown !== undefined) throw new PageScriptError(thrown);
      return result;
    },
    expose(name, callback) {
      const taped =
        callback &&
        tape.inlet(`callback ${name}`, (...args: PageValue[]) => {
          try {
            return callback(...args);
          } catch (error) {
            if (!tape.isReplaying || !(error instanceof PageScriptError)) throw error;
          }
        });
      tape.set(`callback ${name}`, () => live.expose(name, taped));
    },
    fsCommand: (command, argument) => tape.callOut("command", () => live.fsCommand(command, argument)),
  };
}

function tapedUi(live: UserInterface, tape: Tape): UserInterface {
  const { confirmSave } = live;
  return {
    get screen() {
      return tape.ask(tape.channel("screen"), () => live.screen);
    },
    setCursor: (cursor) => tape.set("cursor", () => live.setCursor(cursor)),
    setTextEntry: (isActive) => tape.set("text entry", () => live.setTextEntry(isActive)),
    requestFullScreen: (on) => tape.callOut("full screen", () => live.requestFullScreen(on)),
    setMouseLock: (on) => tape.callOut("lock", () => live.setMouseLock(on)),
    readClipboard: () => tape.callOut("pasted", () => live.readClipboard()),
    writeClipboard: (text, html) => tape.callOut("copied", () => live.writeClipboard(text, html)),
    print: (pages) => tape.callOut("printed", () => live.print(pages)),
    openFiles: (filters, multiple) => later(tape, "files", () => live.openFiles(filters, multiple), []),
    saveFile: (name, bytes) => later(tape, "file name", () => live.saveFile(name, bytes), null),
    confirmSave: confirmSave && ((name) => later(tape, "consent", () => confirmSave.call(live, name), false)),
    askToKeepRunning(seconds) {
      const answer = live.askToKeepRunning(seconds);
      // No replay could stop at the same instruction.
      if (answer !== true) tape.spoil("scriptStopped");
      return answer;
    },
    notify: (notice) => tape.isReplaying || live.notify(notice),
    fail: (...args) => tape.isReplaying || live.fail(...args),
  };
}

/** What a camera sees and a microphone hears would not fit. */
function tapedDevices(live: CaptureDevices, tape: Tape): CaptureDevices {
  const open = <Capture>(ask: () => Promise<Capture>) => {
    tape.spoil("device");
    return tape.isReplaying ? new Promise<Capture>(() => {}) : ask();
  };
  return overriding(live, {
    openCamera: () => open(() => live.openCamera()),
    openMicrophone: (suppressesEcho) => open(() => live.openMicrophone(suppressesEcho)),
  });
}

/** The page's script hears a trace, and has heard these before. */
function tapedLog(live: Log, tape: Tape): Log {
  return {
    ...live,
    trace: (text) => tape.isReplaying || live.trace(text),
    diagnostic: (text) => live.diagnostic(text),
  };
}

/** A host that puts on the tape all that it gives the player, or in a replay gives it from there and lets nothing out. */
export function tapedHost(live: Host, tape: Tape, replay?: ReplaySetup): Host {
  const { renderer, fonts, codecs, audio, devices, localLink, localReceivers, measureMemory } = live;
  const viewport = tape.channel("viewport");
  return {
    ...live,
    clock: tapedClock(live.clock, tape),
    log: tapedLog(live.log, tape),
    network: new TapedNetwork(live.network, tape, replay?.rootFile),
    storage: tapedStorage(live.storage, tape),
    page: tapedPage(live.page, tape),
    ui: tapedUi(live.ui, tape),
    fonts: overriding(fonts, { prepare: () => readyOrLater(tape, "fonts", fonts.prepare?.(live.loadPart) ?? null) }),
    renderer: overriding(renderer, {
      get viewport() {
        return tape.ask(viewport, () => renderer.viewport);
      },
    }),
    localReceivers: new TapedReceivers(localReceivers ?? new Map(), tape),
    localLink: localLink && tapedLink(localLink, tape),
    audio: audio && new TapedAudio(audio, tape, replay?.isHeard ?? false),
    codecs: codecs && { ...codecs, decodeAac: (frames) => madeLater(tape, "aac", codecs.decodeAac(frames)) },
    devices: devices && tapedDevices(devices, tape),
    measureMemory: () => tape.ask(tape.channel("memory"), () => measureMemory?.() ?? null),
    weakly: (target) => tape.weakly(target),
    loadPart: (name) => madeLater(tape, `part ${name}`, live.loadPart(name)),
  };
}
