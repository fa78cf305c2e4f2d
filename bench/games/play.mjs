import { ActionQueue } from "../../src/core/avm1/stage/action-queue";
import { worldBounds } from "../../src/core/scene/display/bounds";
import { MemoryStorage } from "../../src/headless/memory-storage";
import { playRoutine } from "../arcade/routine.mjs";
import { canvasOf, saveSheet } from "../lib/pictures.mjs";
import { Game } from "./game.mjs";
import { Monkey } from "./monkey.mjs";

export const STEPS = `  wait SECONDS, reload, repeat N STEP, STEP...
  click X Y, near X Y (the nearest button), move X Y, drag X Y X Y, press, release
  down KEY, up KEY, hold KEY+KEY SECONDS, type TEXT
  monkey ROUNDS [SEED], arcade (the input of a lockstep run, with --clicks)
  shot [CAPTION], film SECONDS [END] (a shot every so often)
  list [DEPTH] (the display list), buttons, saves, scripts (each AVM1 script that runs, by its label in the listing)`;

const MAX_REPEATS_OF_A_LINE = 3;

/** Prints the display list, with what the timelines and fields hold. */
function printTree(node, depthLeft, indent = "") {
  const { xMin, yMin, xMax, yMax } = worldBounds(node);
  const facts = [
    `${indent}${node.depth} ${node.constructor.name} ${node.name}`,
    node.character && `#${node.character.tag.id}`,
    node.timeline && `frame ${node.currentFrame}/${node.timeline.frames.length}${node.playing ? " playing" : ""}`,
    xMin <= xMax && `[${[xMin, yMin, xMax, yMax].map((twips) => Math.round(twips / 20))}]`,
    !node.visible && "hidden",
    node.colorTransform.alphaMultiplier < 1 && `alpha ${node.colorTransform.alphaMultiplier.toFixed(2)}`,
    node.clipDepth > 0 && `masks to ${node.clipDepth}`,
    node.mask && `masked by ${node.mask.name}`,
    node.effects.blendMode !== "normal" && node.effects.blendMode,
    node.content?.text && JSON.stringify(node.content.text.slice(0, 60)),
  ];
  console.log(facts.filter(Boolean).join(" "));
  if (depthLeft > 0) for (const child of node.phaseChildren()) printTree(child, depthLeft - 1, `${indent} `);
}

/** One game, played by a list of steps. Its saves outlive a reload. */
class Session {
  shots = [];
  storage = new MemoryStorage();
  #printed = new Map();
  #saves = new Map();

  constructor(path, flags) {
    this.path = path;
    this.flags = flags;
    const { storage } = this;
    const write = storage.write.bind(storage);
    storage.write = (key, sol) => this.#saves.set(key, sol.length) && write(key, sol);
  }

  #say(kind, text) {
    const count = this.#printed.get(text) ?? 0;
    this.#printed.set(text, count + 1);
    if (count < MAX_REPEATS_OF_A_LINE || kind === "script") console.log(`[${this.game?.frames ?? 0}] ${kind}: ${text}`);
  }

  async reload() {
    this.close();
    const say = (kind) => (text) => this.#say(kind, text);
    const trace = this.flags.trace ? say("trace") : () => {};
    const log = { trace, playerWarning: trace, uncaughtError: say("error"), diagnostic: say("note") };
    const options = { compile: this.flags["no-compile"] ? "never" : "auto", scriptTimeLimit: Number(this.flags.limit) };
    this.game = await Game.open(this.path, { log, storage: this.storage, lockstep: !!this.flags.clicks, options });
  }

  close() {
    if (!this.game) return;
    const { failure, notices } = this.game.playback.ui;
    for (const text of [failure, ...notices.map((notice) => notice.text)]) if (text) this.#say("notice", text);
    this.game.player.destroy();
  }

  shot(caption = "") {
    const { game } = this;
    this.shots.push({ image: canvasOf(game.picture()), caption: `frame ${game.frames} ${caption}` });
  }

  async perform(step) {
    const [verb, ...words] = step.trim().split(/\s+/);
    const action = this.#actions(this.game, words, words.map(Number))[verb];
    if (!action) throw new Error(`There is no step "${verb}"`);
    await action();
  }

  #actions(game, words, numbers) {
    return {
      wait: () => game.pass(numbers[0]),
      click: () => game.click(...numbers),
      near: () => {
        const distance = ([x, y]) => Math.hypot(x - numbers[0], y - numbers[1]);
        return game.click(...(game.findButtons().sort((a, b) => distance(a) - distance(b))[0] ?? numbers));
      },
      move: () => game.move(...numbers),
      press: () => game.press(),
      release: () => game.release(),
      down: () => game.keyDown(words[0]),
      up: () => game.keyUp(words[0]),
      drag: async () => {
        const [from, to] = [numbers.slice(0, 2), numbers.slice(2)];
        for (const part of [`move ${from.join(" ")}`, "press", `move ${to.join(" ")}`, "release"]) {
          await this.perform(part);
          await game.pass(0.15);
        }
      },
      hold: () => this.#hold(words[0].split("+"), numbers[1]),
      type: async () => {
        for (const character of words.join(" ")) await this.#hold([character], 0.01);
      },
      monkey: async () => {
        const monkey = new Monkey(game, numbers[1]);
        for (let round = 0; round < numbers[0]; round++) await monkey.round();
      },
      buttons: () => console.log(`buttons: ${game.findButtons().join(" ")}`),
      shot: () => this.shot(words.join(" ")),
      film: () => {
        const [every, end = Infinity] = numbers.map((seconds) => Math.max(1, Math.round(seconds * game.rate)));
        game.onFrame = () => game.frames % every === 0 && game.frames <= end && this.shot();
      },
      list: () => printTree(game.player.stage, numbers[0] ?? Infinity),
      scripts: () => {
        const { runNow } = ActionQueue.prototype;
        const say = ({ node }, { start }) =>
          this.#say("script", `L${start} on ${node.name} frame ${node.currentFrame}`);
        ActionQueue.prototype.runNow = function (clip, routine) {
          say(clip, routine);
          runNow.call(this, clip, routine);
        };
      },
      reload: () => this.reload(),
      saves: () => console.log(`saves: ${[...this.#saves].map(([key, size]) => `${key} (${size} bytes)`)}`),
      repeat: async () => {
        const steps = words.slice(1).join(" ").split(",");
        for (let turn = 0; turn < numbers[0]; turn++) for (const step of steps) await this.perform(step);
      },
      arcade: () => playRoutine(game, () => this.shot("arcade"), JSON.parse(this.flags.clicks)),
    };
  }

  async #hold(keys, seconds) {
    for (const key of keys) this.game.keyDown(key);
    await this.game.pass(seconds);
    for (const key of keys) this.game.keyUp(key);
    await this.game.pass(0.01);
  }
}

/** `script` is steps with semicolons or line ends between them. Its shots become one sheet. */
export async function play(path, script, flags) {
  const session = new Session(path, flags);
  await session.reload();
  for (const step of script.split(/[;\n]/)) if (step.trim()) await session.perform(step);
  session.close();
  const { shots } = session;
  const columns = Math.min(shots.length, Number(flags.columns ?? 4));
  if (shots.length > 0) saveSheet(shots, flags.sheet, columns, Number(flags.width ?? (columns > 3 ? 480 : 644)));
}
