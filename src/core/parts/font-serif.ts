// Tinos, which has the measures of Times New Roman.

import cyrillic from "@fontsource/tinos/files/tinos-cyrillic-400-normal.woff2";
import cyrillicBold from "@fontsource/tinos/files/tinos-cyrillic-700-normal.woff2";
import greek from "@fontsource/tinos/files/tinos-greek-400-normal.woff2";
import greekBold from "@fontsource/tinos/files/tinos-greek-700-normal.woff2";
import latinItalic from "@fontsource/tinos/files/tinos-latin-400-italic.woff2";
import latin from "@fontsource/tinos/files/tinos-latin-400-normal.woff2";
import latinBoldItalic from "@fontsource/tinos/files/tinos-latin-700-italic.woff2";
import latinBold from "@fontsource/tinos/files/tinos-latin-700-normal.woff2";
import extended from "@fontsource/tinos/files/tinos-latin-ext-400-normal.woff2";
import extendedBold from "@fontsource/tinos/files/tinos-latin-ext-700-normal.woff2";
import type { SpareFont } from "../host/fonts";

export const font: SpareFont = {
  latin: { regular: latin, italic: latinItalic, bold: latinBold, boldItalic: latinBoldItalic },
  extended: { regular: extended, bold: extendedBold },
  cyrillic: { regular: cyrillic, bold: cyrillicBold },
  greek: { regular: greek, bold: greekBold },
};
