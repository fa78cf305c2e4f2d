import { FontLibrary, fontOf } from "../../../scene/text/fonts/font-library";
import { OpenTypeFont } from "../../../scene/text/opentype/opentype-font";
import { hasGlyphs, type OutlineFont } from "../../../scene/text/outline-font";
import { type ClassObject, nativeClass, ScriptObject, type Vm } from "../../runtime";
import { symbolOf } from "../../runtime/symbols";
import { FONT_STYLES } from "./constants";

export class FontObject extends ScriptObject {
  font: OutlineFont | null = null;
  /** Set for a device font. */
  family: string | null = null;

  override prepare(): void {
    this.font = fontOf(symbolOf(this.cls) ?? undefined);
  }
}

export function fontsOf(vm: Vm): FontLibrary {
  return vm.player.services.get(FontLibrary);
}

/** An embedded font as the calling movie sees it. */
export function findEmbedded(vm: Vm, name: string, bold: boolean, italic: boolean, cff: boolean): OutlineFont | null {
  return fontsOf(vm).findEmbedded(vm.caller.movie ?? vm.player.stage.movie, name, bold, italic, cff);
}

function enumerateFonts(vm: Vm, withDeviceFonts: boolean): FontObject[] {
  const library = fontsOf(vm);
  const embedded = library.listedFonts(vm.caller.movie ?? vm.player.stage.movie);
  const families = withDeviceFonts ? library.device.families() : [];
  const keyOf = ({ font, family }: FontObject) => (font?.name ?? family ?? "").toLowerCase();
  return [
    ...embedded.map((font) => Object.assign(vm.allocate(FontClass), { font })),
    ...families.map((family) => Object.assign(vm.allocate(FontClass), { family })),
  ].sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}

export const FontClass = nativeClass("flash.text.Font", FontObject, (vm) => ({
  members: {
    "get fontName:String"() {
      return this.font?.name ?? this.family;
    },
    "get fontStyle:String"() {
      if (this.font) return FONT_STYLES[Number(this.font.bold) + 2 * Number(this.font.italic)];
      return this.family === null ? null : "regular";
    },
    "get fontType:String"() {
      if (this.font) return this.font instanceof OpenTypeFont ? "embeddedCFF" : "embedded";
      return this.family === null ? null : "device";
    },
    "hasGlyphs(str:String):Boolean"(text: string | null) {
      return this.font !== null && hasGlyphs(this.font, vm.required(text, "str"));
    },
  },
  statics: {
    "enumerateFonts(enumerateDeviceFonts:Boolean = false):Array": (withDeviceFonts: boolean) =>
      vm.newArray(enumerateFonts(vm, withDeviceFonts)),
    "registerFont(font:Class):void"(cls: ClassObject | null) {
      const font = fontOf(symbolOf(vm.required(cls, "font")) ?? undefined);
      if (!font) throw vm.argumentError(1508, "font");
      fontsOf(vm).register(font);
    },
  },
}));
