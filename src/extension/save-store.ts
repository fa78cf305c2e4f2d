import { decodedSize } from "../common/base64";
import { isRecord } from "../common/records";
import { MAX_BYTES_PER_ORIGIN, MAX_KEY_LENGTH, MAX_SAVES_PER_ORIGIN } from "../common/saves";

const SAVE_VERSION = 1;
const PREFIX = "save ";

export interface Save {
  /** Of the frame that played the movie. */
  readonly origin: string;
  /** `HOST/PATH/NAME`. */
  readonly key: string;
  /** The `.sol` file, in base64. */
  readonly data: string;
  readonly modified: number;
}

/** The part of an extension storage area that saves need. */
export interface StorageArea {
  getKeys(): Promise<string[]>;
  get(keys: string[]): Promise<Record<string, unknown>>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(key: string): Promise<void>;
}

/** One storage item for each save, so that a write is atomic and two tabs never undo each other's. */
export class SaveStore {
  constructor(private readonly area: StorageArea) {}

  /** One origin's saves, or everyone's. */
  async list(origin?: string): Promise<Save[]> {
    const prefix = origin === undefined ? PREFIX : itemName(origin, "");
    const names = (await this.area.getKeys()).filter((name) => name.startsWith(prefix));
    if (names.length === 0) return [];
    return Object.entries(await this.area.get(names)).flatMap(([name, item]) => readSave(name, item) ?? []);
  }

  /** False when it does not fit. The old save then stays. */
  async write(origin: string, key: string, data: string): Promise<boolean> {
    const others = (await this.list(origin)).filter((save) => save.key !== key);
    const bytes = others.reduce((sum, save) => sum + decodedSize(save.data), decodedSize(data));
    if (key.length > MAX_KEY_LENGTH || others.length >= MAX_SAVES_PER_ORIGIN) return false;
    if (bytes > MAX_BYTES_PER_ORIGIN) return false;
    const item = { version: SAVE_VERSION, data, modified: Date.now() };
    return this.area.set({ [itemName(origin, key)]: item }).then(
      () => true,
      () => false,
    );
  }

  remove(origin: string, key: string): Promise<void> {
    return this.area.remove(itemName(origin, key));
  }
}

/** An origin holds no space. */
function itemName(origin: string, key: string): string {
  return `${PREFIX}${origin} ${key}`;
}

function readSave(name: string, item: unknown): Save | null {
  if (!isRecord(item) || item.version !== SAVE_VERSION || typeof item.data !== "string") return null;
  const end = name.indexOf(" ", PREFIX.length);
  const origin = name.slice(PREFIX.length, end);
  return { origin, key: name.slice(end + 1), data: item.data, modified: Number(item.modified) };
}
