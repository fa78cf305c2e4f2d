// Cousine, which has the measures of Courier New.

import cyrillic from "@fontsource/cousine/files/cousine-cyrillic-400-normal.woff2";
import greek from "@fontsource/cousine/files/cousine-greek-400-normal.woff2";
import latinItalic from "@fontsource/cousine/files/cousine-latin-400-italic.woff2";
import latin from "@fontsource/cousine/files/cousine-latin-400-normal.woff2";
import latinBoldItalic from "@fontsource/cousine/files/cousine-latin-700-italic.woff2";
import latinBold from "@fontsource/cousine/files/cousine-latin-700-normal.woff2";
import extended from "@fontsource/cousine/files/cousine-latin-ext-400-normal.woff2";
import type { SpareFont } from "../host/fonts";

export const font: SpareFont = {
  latin: { regular: latin, italic: latinItalic, bold: latinBold, boldItalic: latinBoldItalic },
  extended: { regular: extended },
  cyrillic: { regular: cyrillic },
  greek: { regular: greek },
};
