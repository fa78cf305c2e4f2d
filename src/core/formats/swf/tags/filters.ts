import { DamagedTag } from "../error";
import type { SwfReader } from "../reader";
import type { FilterRecord, GradientFilterRecord } from "../records";

const READERS: readonly ((reader: SwfReader) => FilterRecord)[] = [
  readDropShadow,
  readBlur,
  readGlow,
  readBevel,
  (reader) => readGradient(reader, "gradientGlow"),
  readConvolution,
  (reader) => ({ kind: "colorMatrix", matrix: reader.list(20, () => reader.f32()) }),
  (reader) => readGradient(reader, "gradientBevel"),
];

export function readFilters(reader: SwfReader): FilterRecord[] {
  return reader.list(reader.u8(), () => {
    const read = READERS[reader.u8()];
    if (read === undefined) throw new DamagedTag();
    return read(reader);
  });
}

function readRadii(reader: SwfReader) {
  return { blurX: reader.fixed16(), blurY: reader.fixed16() };
}

function readOffset(reader: SwfReader) {
  return { angle: reader.fixed16(), distance: reader.fixed16() };
}

function readStrength(reader: SwfReader) {
  return { strength: reader.u16() / 0x100, inner: reader.flag(), knockout: reader.flag(), hideObject: !reader.flag() };
}

/** The fields that bevels and gradient filters have after their colours. */
function readBevelSettings(reader: SwfReader) {
  const settings = { ...readRadii(reader), ...readOffset(reader), ...readStrength(reader) };
  return { ...settings, onTop: reader.flag(), quality: reader.bits(4) };
}

function readDropShadow(reader: SwfReader): FilterRecord {
  const settings = { color: reader.color(true), ...readRadii(reader), ...readOffset(reader), ...readStrength(reader) };
  return { kind: "dropShadow", ...settings, quality: reader.bits(5) };
}

function readBlur(reader: SwfReader): FilterRecord {
  return { kind: "blur", ...readRadii(reader), quality: reader.u8() >> 3 };
}

function readGlow(reader: SwfReader): FilterRecord {
  const settings = { color: reader.color(true), ...readRadii(reader), ...readStrength(reader) };
  return { kind: "glow", ...settings, quality: reader.bits(5) };
}

function readBevel(reader: SwfReader): FilterRecord {
  // The specification lists these two colours in the wrong order.
  const colors = { highlightColor: reader.color(true), shadowColor: reader.color(true) };
  return { kind: "bevel", ...colors, ...readBevelSettings(reader) };
}

function readGradient(reader: SwfReader, kind: GradientFilterRecord["kind"]): FilterRecord {
  const count = reader.u8();
  const colors = reader.list(count, () => reader.color(true));
  const ratios = reader.list(count, () => reader.u8());
  return { kind, colors, ratios, ...readBevelSettings(reader) };
}

function readConvolution(reader: SwfReader): FilterRecord {
  const settings = { matrixX: reader.u8(), matrixY: reader.u8(), divisor: reader.f32(), bias: reader.f32() };
  const matrix = reader.list(settings.matrixX * settings.matrixY, () => reader.f32());
  const color = reader.color(true);
  const flags = reader.u8();
  return {
    kind: "convolution",
    ...settings,
    matrix,
    color,
    clamp: (flags & 2) !== 0,
    preserveAlpha: (flags & 1) !== 0,
  };
}
