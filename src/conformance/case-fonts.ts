import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type FontFile, type FontHost, NO_FONTS, type SuppliedFonts } from "../core/host/fonts";
import type { CaseOptions, FontStyle } from "./case-options";

/** What a case's `with_default_font` asks for. */
const DEFAULT_FAMILY = "Noto Sans";
const DEFAULT_FONT_FILE = "@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf";

function style({ family, bold = false, italic = false }: FontStyle) {
  return { family, bold, italic };
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A case that brings fonts sees no others. Any other gets the machine's, as it did where it was recorded. */
export function caseFonts(folder: string, options: CaseOptions): FontHost | undefined {
  const supplied = suppliedFonts(folder, options);
  return supplied.files.length > 0 ? { ...NO_FONTS, supplied } : undefined;
}

function suppliedFonts(
  folder: string,
  { fonts = {}, font_sorts = {}, default_fonts = {}, player_options }: CaseOptions,
): SuppliedFonts {
  const files = new Map<string, FontFile>();
  for (const [name, font] of Object.entries(fonts)) {
    files.set(name, { ...style(font), bytes: new Uint8Array(readFileSync(join(folder, font.path))) });
  }
  const defaults = Object.fromEntries(
    Object.entries(default_fonts).map(([name, families]) => [camelCase(name), families]),
  );
  if (player_options?.with_default_font) {
    const bytes = new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(DEFAULT_FONT_FILE)));
    files.set("", { ...style({ family: DEFAULT_FAMILY }), bytes });
    for (const generic of ["sans", "serif", "typewriter"]) defaults[generic] ??= [DEFAULT_FAMILY];
  }
  return {
    files: [...files.values()],
    sorts: Object.values(font_sorts).map((sort) => ({
      ...style(sort),
      files: sort.sort.flatMap((name) => files.get(name) ?? []),
    })),
    defaults,
  };
}
