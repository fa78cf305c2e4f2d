// Real frames and a real store, joined by lines whose messages are late, and lost when an end dies.
import { afterEach, expect, it, vi } from "vitest";
import { SaveStore } from "../../../src/background/saves/store";
import { ExtensionSaves } from "../../../src/extension/player/saves";
import { MovieSaves } from "../../../src/web/saves/movie-saves";
import { areaOf, DEAF, membersOf, siteStorage, sol, solText } from "../../support/saves";

const SEQUENCES = 100;
const ORIGIN = "http://a.test";
const KEYS = ["a.test/m.swf/one", "a.test/m.swf/two"];
const MEMBERS = ["level", "gold", "volume"];

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const microtasks = () => new Promise((resolve) => setImmediate(resolve));

class World {
  readonly disk = new Map<string, unknown>();
  readonly tabs: Tab[] = [];
  /** Counts the times when no message was under way. */
  lulls = 0;
  /** Each delivers in order. The worker's end with it. */
  private queues = new Set<(() => void)[]>();
  private store: SaveStore | null = null;

  constructor(readonly random: (below: number) => number) {}

  /** Starts when it is needed. */
  get worker(): SaveStore {
    if (this.store) return this.store;
    const calls = this.queue();
    const area = areaOf(this.disk, () => new Promise((resolve) => calls.push(resolve)));
    this.store = new SaveStore(area, areaOf(new Map()));
    return this.store;
  }

  queue(): (() => void)[] {
    const queue = [];
    this.queues.add(queue);
    return queue;
  }

  stopWorker(): void {
    this.store = null;
    this.queues = new Set();
    for (const tab of this.tabs) tab.disconnect();
  }

  /** Delivers one message, of any line. */
  async step(): Promise<boolean> {
    await microtasks();
    const busy = [...this.queues].filter((queue) => queue.length > 0);
    if (busy.length > 0) busy[this.random(busy.length)].shift()();
    return busy.length > 0;
  }

  async settle<Result>(work?: Promise<Result>): Promise<Result> {
    while (await this.step());
    this.lulls++;
    return work;
  }

  async openTab(): Promise<Tab> {
    const tab = new Tab(this);
    tab.saves.adopt(await this.settle(this.worker.savesOf(ORIGIN)));
    tab.connect();
    await this.settle(tab.saves.recover());
    this.tabs.push(tab);
    return tab;
  }
}

class Tab {
  /** The movie's shared objects. */
  readonly open = new Map<string, object>();
  readonly saves = new ExtensionSaves({ call: (name, ...args) => this.call(name, args), tell() {} } as never);
  readonly movie = new MovieSaves(this.saves, DEAF);
  private isConnected = false;
  private up = [];
  private down = [];
  private failures = new Set<() => void>();
  private reader;

  constructor(private readonly world: World) {}

  data(key: string) {
    if (!this.open.has(key)) this.open.set(key, membersOf(this.movie.open(key)));
    return this.open.get(key);
  }

  connect(): void {
    const [up, down] = [this.world.queue(), this.world.queue()];
    Object.assign(this, { up, down });
    this.reader = (changed) => down.push(() => this.saves.hear({ kind: "changed", changed }));
    up.push(async () => {
      const book = this.world.worker.book(ORIGIN);
      book.readers.add(this.reader);
      const modified = Object.fromEntries((await book.listings()).map((save) => [save.key, save.modified]));
      down.push(() => {
        this.isConnected = true;
        this.saves.hear({ kind: "connected", modified });
      });
    });
    this.isConnected = true;
  }

  disconnect(): void {
    this.saves.hear({ kind: "disconnected" });
    for (const fail of this.failures) fail();
    this.connect();
    this.isConnected = false;
  }

  /** What it has sent arrives only if the worker was there for it. */
  kill(): void {
    if (!this.isConnected) this.up.length = 0;
    this.down.length = 0;
    this.down.push = () => 0;
    this.world.tabs.splice(this.world.tabs.indexOf(this), 1);
  }

  private call(name: string, [key, data, by]) {
    const { down, reader } = this;
    return new Promise((resolve, reject) => {
      this.failures.add(() => reject(new Error("stopped")));
      this.up.push(async () => {
        const { worker } = this.world;
        const work =
          name === "readSaves" ? worker.savesOf(ORIGIN) : worker.book(ORIGIN).change({ key, data, by }, reader);
        const result = await work;
        down.push(() => resolve(result));
      });
    });
  }
}

function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/**
 * The model: a flush sets the one member that its movie changed, and the user's change sets the whole save. Of the
 * values that different tabs give one member while their messages cross, any tab's last may count.
 */
async function play(seed: number): Promise<void> {
  vi.stubGlobal("localStorage", siteStorage());
  const random = seeded(seed);
  const pick = (list) => list[random(list.length)];
  const world = new World(random);
  const model = Object.fromEntries(KEYS.map((key) => [key, {}]));
  const story: string[] = [];

  async function userChanges(key: string, members: object | null): Promise<void> {
    const data = members && solText(members);
    expect(await world.settle(world.worker.book(ORIGIN).change({ key, data, by: { isUser: true } }))).toBe(true);
    model[key] = {};
    for (const [member, value] of Object.entries(members ?? {}))
      model[key][member] = { values: new Map([[null, value]]) };
  }

  async function check(): Promise<void> {
    await world.settle();
    const tab = await world.openTab();
    for (const key of KEYS) {
      const expected = Object.entries(model[key]).map(([member, { values }]) => [
        member,
        expect.toBeOneOf([...values.values()]),
      ]);
      expect(tab.data(key), `seed ${seed}: ${story}`).toEqual(Object.fromEntries(expected));
    }
  }

  function flush(tab: Tab, key: string, turn: number): void {
    const member = pick(MEMBERS);
    expect(tab.movie.write(key, sol(Object.assign(tab.data(key), { [member]: turn })))).toBe(true);
    if (model[key][member]?.lulls !== world.lulls) model[key][member] = { lulls: world.lulls, values: new Map() };
    model[key][member].values.set(tab, turn);
  }

  const moves = {
    flush,
    idleFlush: (tab, key) => Object.keys(tab.data(key)).length > 0 && tab.movie.write(key, sol(tab.data(key))),
    secondTab: check,
    import: (_, key, turn) => userChanges(key, { [pick(MEMBERS)]: -turn }),
    delete: (_, key) => userChanges(key, null),
    stopWorker: () => world.stopWorker(),
    killTab: (tab) => tab.kill(),
  };
  for (let turn = 1; turn <= 40; turn++) {
    const tab = pick(world.tabs) ?? (await world.openTab());
    const move = pick([...Object.keys(moves), "flush", "flush", "flush", "flush"]);
    const key = pick(KEYS);
    story.push(`${turn} ${move} tab ${world.tabs.indexOf(tab)} ${key.slice(-3)}`);
    vi.setSystemTime(Date.now() + 100);
    await moves[move](tab, key, turn);
    // The one loss that is allowed for: a write whose tab and whose worker both die before it is stored.
    if (move === "killTab") await world.settle();
    for (let steps = random(5); steps > 0; steps--) await world.step();
  }
  await check();
}

it("loses no acknowledged save, whatever tabs, the user and the browser do", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setTimeout"] });
  for (let seed = 1; seed <= SEQUENCES; seed++) await play(seed * 7919);
});
