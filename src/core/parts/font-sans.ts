// Arimo, which has the measures of Arial.

import cyrillic from "@fontsource/arimo/files/arimo-cyrillic-400-normal.woff2";
import cyrillicBold from "@fontsource/arimo/files/arimo-cyrillic-700-normal.woff2";
import greek from "@fontsource/arimo/files/arimo-greek-400-normal.woff2";
import greekBold from "@fontsource/arimo/files/arimo-greek-700-normal.woff2";
import latinItalic from "@fontsource/arimo/files/arimo-latin-400-italic.woff2";
import latin from "@fontsource/arimo/files/arimo-latin-400-normal.woff2";
import latinBoldItalic from "@fontsource/arimo/files/arimo-latin-700-italic.woff2";
import latinBold from "@fontsource/arimo/files/arimo-latin-700-normal.woff2";
import extended from "@fontsource/arimo/files/arimo-latin-ext-400-normal.woff2";
import extendedBold from "@fontsource/arimo/files/arimo-latin-ext-700-normal.woff2";
import type { SpareFont } from "../host/fonts";

export const font: SpareFont = {
  latin: { regular: latin, italic: latinItalic, bold: latinBold, boldItalic: latinBoldItalic },
  extended: { regular: extended, bold: extendedBold },
  cyrillic: { regular: cyrillic, bold: cyrillicBold },
  greek: { regular: greek, bold: greekBold },
};
