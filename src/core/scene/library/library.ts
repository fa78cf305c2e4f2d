import type { Character, CharacterKind, CharacterOf } from "./character";
import { asciiLowerCase } from "./timeline";

/** For one character. Later names find it too, but bind no class to it. */
const MAX_EXPORT_NAMES = 16;

/** A movie's characters, by number and by exported name. */
export class Library {
  private readonly byId = new Map<number, Character>();
  private readonly byName = new Map<string, Character>();

  /** The first definition of a number stands. */
  define(id: number, character: Character): void {
    if (!this.byId.has(id)) this.byId.set(id, character);
  }

  get size(): number {
    return this.byId.size;
  }

  get(id: number): Character | undefined {
    return this.byId.get(id);
  }

  /** The character with that number, if it is of that kind. */
  getAs<Kind extends CharacterKind>(id: number, kind: Kind): CharacterOf<Kind> | undefined {
    const character = this.byId.get(id);
    return character?.is(kind) ? character : undefined;
  }

  all(): IterableIterator<Character> {
    return this.byId.values();
  }

  addExport(id: number, name: string): void {
    const character = this.byId.get(id);
    if (!character) return;
    this.byName.set(asciiLowerCase(name), character);
    character.exportName ??= name;
    if (character.exportNames.length < MAX_EXPORT_NAMES) character.exportNames = [...character.exportNames, name];
  }

  /** Exported names ignore letter case in every version. */
  exported(name: string): Character | undefined {
    return this.byName.get(asciiLowerCase(name));
  }
}
