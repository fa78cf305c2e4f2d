import type { Character } from "../../scene/library/character";
import type { ClassObject } from ".";

const symbols = new WeakMap<ClassObject, Character>();

export function linkSymbol(cls: ClassObject, character: Character): void {
  character.scriptClass = cls;
  if (!symbols.has(cls)) symbols.set(cls, character);
}

/** The library character that SymbolClass gave to a class or to its nearest base: a clip, bitmap, sound, font or data. */
export function symbolOf(cls: ClassObject): Character | null {
  for (let at: ClassObject | null = cls; at !== null; at = at.baseClass) {
    const character = symbols.get(at);
    if (character) return character;
  }
  return null;
}
