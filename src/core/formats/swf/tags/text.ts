import { DamagedTag, readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import type { EditTextLayout, EditTextTag, TextRun, TextSettingsTag, TextTag } from "../records";

enum RunFlag {
  X = 1,
  Y = 2,
  Color = 4,
  Font = 8,
}

enum FieldFlag {
  Font = 1 << 0,
  MaxLength = 1 << 1,
  Color = 1 << 2,
  ReadOnly = 1 << 3,
  Password = 1 << 4,
  Multiline = 1 << 5,
  WordWrap = 1 << 6,
  Text = 1 << 7,
  UseOutlines = 1 << 8,
  Html = 1 << 9,
  WasStatic = 1 << 10,
  Border = 1 << 11,
  NoSelect = 1 << 12,
  Layout = 1 << 13,
  AutoSize = 1 << 14,
  FontClass = 1 << 15,
}

const ALIGNMENTS = ["left", "right", "center", "justify"] as const;
const GRID_FITS = ["none", "pixel", "subpixel"] as const;
const MAX_FIELD_BITS = 32;

export function readText(reader: SwfReader, hasAlpha: boolean): TextTag {
  const id = reader.u16();
  const bounds = reader.rect();
  const matrix = reader.matrix();
  const runs: TextRun[] = [];
  readUntilDamage(() => {
    const glyphBits = reader.u8();
    const advanceBits = reader.u8();
    if (glyphBits > MAX_FIELD_BITS || advanceBits > MAX_FIELD_BITS) throw new DamagedTag();
    for (let flags = reader.u8(); flags !== 0; flags = reader.u8()) {
      runs.push({ ...readRunStyle(reader, flags, hasAlpha), ...readGlyphs(reader, glyphBits, advanceBits) });
    }
  });
  return { kind: "text", id, bounds, matrix, runs };
}

function readRunStyle(reader: SwfReader, flags: number, hasAlpha: boolean) {
  return {
    fontId: flags & RunFlag.Font ? reader.u16() : null,
    color: flags & RunFlag.Color ? reader.color(hasAlpha) : null,
    x: flags & RunFlag.X ? reader.i16() : null,
    y: flags & RunFlag.Y ? reader.i16() : null,
    height: flags & RunFlag.Font ? reader.u16() : null,
  };
}

function readGlyphs(reader: SwfReader, glyphBits: number, advanceBits: number) {
  const glyphs: number[] = [];
  const advances: number[] = [];
  for (let left = reader.u8(); left > 0; left--) {
    glyphs.push(reader.bits(glyphBits));
    advances.push(reader.signedBits(advanceBits));
  }
  return { glyphs, advances };
}

export function readEditText(reader: SwfReader): EditTextTag {
  const id = reader.u16();
  const bounds = reader.rect();
  const flags = reader.u16();
  const has = (flag: number) => (flags & flag) !== 0;
  return {
    kind: "editText",
    id,
    bounds,
    wordWrap: has(FieldFlag.WordWrap),
    multiline: has(FieldFlag.Multiline),
    password: has(FieldFlag.Password),
    readOnly: has(FieldFlag.ReadOnly),
    autoSize: has(FieldFlag.AutoSize),
    selectable: !has(FieldFlag.NoSelect),
    border: has(FieldFlag.Border),
    wasStatic: has(FieldFlag.WasStatic),
    html: has(FieldFlag.Html),
    useOutlines: has(FieldFlag.UseOutlines),
    fontId: has(FieldFlag.Font) ? reader.u16() : null,
    fontClass: has(FieldFlag.FontClass) ? reader.string() : null,
    fontHeight: has(FieldFlag.Font | FieldFlag.FontClass) ? reader.u16() : null,
    color: has(FieldFlag.Color) ? reader.color(true) : null,
    maxLength: has(FieldFlag.MaxLength) ? reader.u16() : null,
    layout: has(FieldFlag.Layout) ? readFieldLayout(reader) : null,
    variableName: reader.string(),
    initialText: has(FieldFlag.Text) ? reader.string() : null,
  };
}

function readFieldLayout(reader: SwfReader): EditTextLayout {
  return {
    align: ALIGNMENTS[reader.u8()] ?? "left",
    leftMargin: reader.u16(),
    rightMargin: reader.u16(),
    indent: reader.i16(),
    leading: reader.i16(),
  };
}

export function readTextSettings(reader: SwfReader): TextSettingsTag {
  return {
    kind: "textSettings",
    id: reader.u16(),
    advancedAntiAlias: reader.bits(2) === 1,
    gridFit: GRID_FITS[reader.bits(3)] ?? "none",
    thickness: reader.f32(),
    sharpness: reader.f32(),
  };
}
