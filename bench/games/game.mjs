import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { folderFiles } from "../../src/cli/host/folder-files";
import { OfflineAudio } from "../../src/cli/host/offline-audio";
import { Playback, tapedPlayback } from "../../src/cli/host/playback";
import { MIX_RATE } from "../../src/core/host/audio";
import { MemoryStorage } from "../../src/headless/memory-storage";
import { noPage } from "../../src/headless/no-page";
import { VirtualClock } from "../../src/headless/virtual-clock";
import { HEIGHT, WIDTH } from "../arcade/routine.mjs";

/** The date of a lockstep run. */
const DATE = Date.UTC(2012, 5, 15, 12);
const SITE = "127.0.0.1";
const MAX_RATE = 60;
/** Anything longer is a program, and wants more than an address. */
const MAX_QUESTION_LENGTH = 120;
const NAMED_KEYS = { backspace: 8, tab: 9, enter: 13, escape: 27, space: 32 };
const SILENT_KEYS = { shift: 16, control: 17, left: 37, up: 38, right: 39, down: 40 };

class StoppedDateClock extends VirtualClock {
  wallTime() {
    return DATE;
  }
}

/** No script of a movie's is evaluated. These are what games ask of their page: where they are. */
function answerAsPage(name, [argument]) {
  const question = name === "eval" ? String(argument) : name;
  if (question.length > MAX_QUESTION_LENGTH) return null;
  if (/location\.host/.test(question)) return SITE;
  if (/location|document\.URL/.test(question)) return `http://${SITE}/`;
  if (/userAgent/.test(question)) return "Mozilla/5.0 Chrome";
  return /referrer/.test(question) ? "" : null;
}

function keyOf(name) {
  if (name in SILENT_KEYS) return { keyCode: SILENT_KEYS[name], charCode: 0, location: 0 };
  const keyCode = NAMED_KEYS[name] ?? name.toUpperCase().charCodeAt(0);
  return { keyCode, charCode: NAMED_KEYS[name] ?? name.charCodeAt(0), location: 0 };
}

function onPage(path, { log, lockstep, storage, options }) {
  const beside = folderFiles(dirname(path));
  const movie = {
    url: `http://${SITE}/${encodeURIComponent(basename(path))}`,
    bytes: new Uint8Array(readFileSync(path)),
    files: (url) => (url.hostname === SITE ? beside(new URL(`file://${url.pathname}`)) : null),
  };
  const page = { ...noPage(() => {}), available: true, url: `http://${SITE}/`, call: answerAsPage };
  return [
    movie,
    {
      log,
      options,
      viewport: { width: WIDTH, height: HEIGHT, scale: 1 },
      clock: new (lockstep ? StoppedDateClock : VirtualClock)(DATE, 0),
      replace: () => ({ page, storage }),
    },
  ];
}

/** A movie on a page of a site that serves its folder, where no other host answers, and a user's hands on it. */
export class Game {
  frames = 0;
  /** Called after each frame. */
  onFrame = () => {};
  #pointer = { x: 0, y: 0 };

  /** `lockstep` stops the date and lets loads end only between passes, as `arcade.mjs` does. */
  static async open(path, { log, lockstep = false, storage = new MemoryStorage(), options }) {
    const playback = await Playback.open(...onPage(path, { log, lockstep, storage, options }));
    await playback.tick(0);
    playback.player.prepareRender();
    return new Game(playback, lockstep);
  }

  /** As a browser plays it: downloaded, on a tape and with a sound device. With `replay` it is ready to follow that. */
  static async taped(path, { log, options }, replay) {
    const [movie, setup] = onPage(path, { log, storage: new MemoryStorage(), options });
    const audio = Object.assign(new OfflineAudio(), { isRunning: true });
    const replace = () => ({ ...setup.replace(), audio });
    const { playback, taped } = tapedPlayback(
      movie,
      { ...setup, replace },
      replay && { ...replay, rootFile: movie.bytes },
    );
    const game = Object.assign(new Game(playback, false), { taped });
    if (replay) return game;
    playback.player.load(movie.url);
    await playback.settle();
    game.rate = Math.min(MAX_RATE, playback.player.frameRate || 30);
    game.onFrame = () => audio.take(Math.round(MIX_RATE / game.rate));
    return game;
  }

  constructor(playback, lockstep) {
    this.playback = playback;
    this.player = playback.player;
    this.lockstep = lockstep;
    const header = this.player.rootMovie?.header;
    // arcade.mjs does not read the rate of an LZMA movie.
    this.rate = Math.min(MAX_RATE, (lockstep && header?.compression === "lzma" ? 0 : header?.frameRate) || 30);
  }

  /** Nothing is drawn until a picture is asked for. */
  async pass(seconds) {
    const { player, playback } = this;
    const step = 1000 / this.rate + 0.001;
    for (let left = Math.ceil(seconds * this.rate); left > 0 && !player.isOver; left--) {
      playback.host.clock.advance(step);
      player.tick(step);
      player.prepareRender();
      this.frames++;
      this.onFrame();
      if (!this.lockstep) await playback.settle();
    }
    await playback.settle();
  }

  move(x, y) {
    this.#pointer = { x, y };
    this.player.handleInput({ type: "mouseMove", x, y });
  }

  press() {
    if (!this.hasFocus) this.player.handleInput({ type: "focus" });
    this.hasFocus = true;
    this.player.handleInput({ type: "mouseDown", ...this.#pointer, button: "left" });
  }

  release() {
    this.player.handleInput({ type: "mouseUp", ...this.#pointer, button: "left" });
  }

  async click(x, y) {
    this.move(x, y);
    await this.pass(0.1);
    this.press();
    await this.pass(0.1);
    this.release();
    await this.pass(0.3);
  }

  /** A key is a character, or a name such as `left` or `space`. */
  keyDown(name) {
    const key = keyOf(name);
    this.player.handleInput({ type: "keyDown", ...key });
    if (name === "enter" || name === "backspace") this.player.handleInput({ type: "textCommand", command: name });
    else if (key.charCode >= 32) this.player.handleInput({ type: "text", text: String.fromCharCode(key.charCode) });
  }

  keyUp(name) {
    this.player.handleInput({ type: "keyUp", ...keyOf(name) });
  }

  /** The points of a grid at which the movie shows a hand. */
  findButtons() {
    const found = [];
    for (let y = 12; y < HEIGHT; y += 24) {
      for (let x = 20; x < WIDTH; x += 46) {
        this.move(x, y);
        if (this.playback.ui.cursor === "button") found.push([x, y]);
      }
    }
    return found;
  }

  picture() {
    return this.playback.picture();
  }
}
