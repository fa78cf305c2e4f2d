import type { SpareFont } from "../../core/host/fonts";

export const SPARE_KINDS = ["sans", "serif", "typewriter"] as const;
type SpareKind = (typeof SPARE_KINDS)[number];

export type LoadPart = <Part>(name: string) => Promise<Part>;
/** Makes a font file usable on canvases, under a family's name. */
export type AddFont = (family: string, file: Uint8Array, style: { weight: string; style: string }) => unknown;

/** No page has a font of such a name, so ours change nothing of its own. */
const PREFIX = "Afterglow ";

/** Each script is a family of its own, so that one which lacks a style gets it synthesized. */
export function spareFamily(kind: SpareKind, script = "latin"): string {
  return `${PREFIX}${kind} ${script}`;
}

/** Stand-ins for Arial, Times New Roman and Courier New, on a machine that has nothing with their measures. */
export class SpareFonts {
  private readonly loads = new Map<SpareKind, Promise<void> | null>();
  /** By the Latin family: it and those for the other scripts. */
  private readonly loaded = new Map<string, string[]>();

  constructor(private readonly addFont: AddFont) {}

  isOurs(family: string): boolean {
    return family.startsWith(PREFIX);
  }

  familiesOf(family: string): string[] | undefined {
    return this.loaded.get(family);
  }

  /** Null when there is nothing to wait for. Never fails: text then takes the machine's own fonts. */
  load(kinds: readonly SpareKind[], loadPart: LoadPart): Promise<void> | null {
    for (const kind of kinds.filter((each) => !this.loads.has(each))) {
      const settle = () => void this.loads.set(kind, null);
      this.loads.set(kind, this.add(kind, loadPart).then(settle, settle));
    }
    const waits = kinds.flatMap((kind) => this.loads.get(kind) ?? []);
    return waits.length > 0 ? Promise.all(waits).then(() => {}) : null;
  }

  private async add(kind: SpareKind, loadPart: LoadPart): Promise<void> {
    const { font } = await loadPart<{ font: SpareFont }>(`font-${kind}`);
    const adding = Object.entries(font).flatMap(([script, files]) =>
      Object.entries(files).map(([face, file]) => {
        const style = {
          weight: /bold/.test(face) ? "bold" : "normal",
          style: /italic/i.test(face) ? "italic" : "normal",
        };
        return this.addFont(spareFamily(kind, script), file, style);
      }),
    );
    await Promise.all(adding);
    this.loaded.set(
      spareFamily(kind),
      Object.keys(font).map((script) => spareFamily(kind, script)),
    );
  }
}
