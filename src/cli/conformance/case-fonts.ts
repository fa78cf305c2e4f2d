import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FontFile, SuppliedFonts } from "../../core/host/fonts";
import type { CaseOptions, FontStyle } from "./case-options";

function style({ family, bold = false, italic = false }: FontStyle) {
  return { family, bold, italic };
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The device fonts that a case brings with it. */
export function caseFonts(
  folder: string,
  { fonts = {}, font_sorts = {}, default_fonts = {} }: CaseOptions,
): SuppliedFonts {
  const files = new Map<string, FontFile>();
  for (const [name, font] of Object.entries(fonts)) {
    files.set(name, { ...style(font), bytes: new Uint8Array(readFileSync(join(folder, font.path))) });
  }
  return {
    files: [...files.values()],
    sorts: Object.values(font_sorts).map((sort) => ({
      ...style(sort),
      files: sort.sort.flatMap((name) => files.get(name) ?? []),
    })),
    defaults: Object.fromEntries(Object.entries(default_fonts).map(([name, families]) => [camelCase(name), families])),
  };
}
