import { DamagedTag } from "./error";
import { type MovieSource, SwfReader } from "./reader";
import type { SpriteTag, Tag } from "./records";
import { TagCode } from "./tag-code";
import { readButton1, readButton2, readButtonColors, readButtonSounds } from "./tags/buttons";
import * as control from "./tags/control";
import { readCffFont, readFont, readFont1, readFontInfo } from "./tags/fonts";
import * as media from "./tags/media";
import { readPlace, readPlace1 } from "./tags/placement";
import { readMorphShape, readShape } from "./tags/shapes";
import { readEditText, readText, readTextSettings } from "./tags/text";

export interface TagHeader {
  readonly code: number;
  readonly start: number;
  readonly end: number;
}

const LONG_LENGTH = 0x3f;
const MAX_SPRITE_NESTING = 32;
const SHOW_FRAME: Tag = { kind: "showFrame" };

const READERS: Record<number, ((reader: SwfReader, nesting: number) => Tag) | undefined> = {
  [TagCode.End]: () => ({ kind: "end" }),
  [TagCode.ShowFrame]: () => SHOW_FRAME,
  [TagCode.PlaceObject]: readPlace1,
  [TagCode.PlaceObject2]: (reader) => readPlace(reader, 2),
  [TagCode.PlaceObject3]: (reader) => readPlace(reader, 3),
  [TagCode.PlaceObject4]: (reader) => readPlace(reader, 4),
  [TagCode.RemoveObject]: control.readRemove1,
  [TagCode.RemoveObject2]: (reader) => ({ kind: "remove", depth: reader.u16() }),
  [TagCode.FrameLabel]: control.readFrameLabel,
  [TagCode.DefineSceneAndFrameLabelData]: control.readScenes,
  [TagCode.SetTabIndex]: (reader) => ({ kind: "tabIndex", depth: reader.u16(), tabIndex: reader.u16() }),
  [TagCode.DefineSprite]: readSprite,

  [TagCode.DoAction]: (reader) => ({ kind: "action", actions: reader.actions(Infinity) }),
  [TagCode.DoInitAction]: (reader) => ({ kind: "initAction", id: reader.u16(), actions: reader.actions(Infinity) }),
  [TagCode.DoAbc]: (reader) => control.readAbc(reader, 1),
  [TagCode.DoAbc2]: (reader) => control.readAbc(reader, 2),
  [TagCode.SymbolClass]: (reader) => ({
    kind: "symbolClass",
    symbols: control.readSymbols(reader, () => reader.className()),
  }),
  [TagCode.ExportAssets]: (reader) => ({ kind: "export", symbols: control.readSymbols(reader) }),
  [TagCode.ImportAssets]: (reader) => control.readImport(reader, 1),
  [TagCode.ImportAssets2]: (reader) => control.readImport(reader, 2),
  [TagCode.DefineBinaryData]: control.readBinaryData,

  [TagCode.FileAttributes]: (reader) => ({ kind: "fileAttributes", attributes: control.fileAttributes(reader.u8()) }),
  [TagCode.SetBackgroundColor]: (reader) => ({ kind: "backgroundColor", color: reader.color(false) }),
  [TagCode.Metadata]: (reader) => ({ kind: "metadata", xml: reader.string() }),
  [TagCode.ScriptLimits]: (reader) => ({
    kind: "scriptLimits",
    maxRecursion: reader.u16(),
    timeoutSeconds: reader.u16(),
  }),

  [TagCode.DefineShape]: (reader) => readShape(reader, 1),
  [TagCode.DefineShape2]: (reader) => readShape(reader, 2),
  [TagCode.DefineShape3]: (reader) => readShape(reader, 3),
  [TagCode.DefineShape4]: (reader) => readShape(reader, 4),
  [TagCode.DefineMorphShape]: (reader) => readMorphShape(reader, 1),
  [TagCode.DefineMorphShape2]: (reader) => readMorphShape(reader, 2),
  [TagCode.DefineScalingGrid]: (reader) => ({ kind: "scalingGrid", id: reader.u16(), grid: reader.rect() }),

  [TagCode.DefineButton]: readButton1,
  [TagCode.DefineButton2]: readButton2,
  [TagCode.DefineButtonCxform]: readButtonColors,
  [TagCode.DefineButtonSound]: readButtonSounds,

  [TagCode.JpegTables]: keepJpegTables,
  [TagCode.DefineBits]: (reader) => media.readEncodedImage(reader, 1),
  [TagCode.DefineBitsJpeg2]: (reader) => media.readEncodedImage(reader, 2),
  [TagCode.DefineBitsJpeg3]: (reader) => media.readEncodedImage(reader, 3),
  [TagCode.DefineBitsJpeg4]: (reader) => media.readEncodedImage(reader, 4),
  [TagCode.DefineBitsLossless]: (reader) => media.readLosslessImage(reader, false),
  [TagCode.DefineBitsLossless2]: (reader) => media.readLosslessImage(reader, true),

  [TagCode.DefineFont]: readFont1,
  [TagCode.DefineFont2]: (reader) => readFont(reader, 2),
  [TagCode.DefineFont3]: (reader) => readFont(reader, 3),
  [TagCode.DefineFont4]: readCffFont,
  [TagCode.DefineFontInfo]: (reader) => readFontInfo(reader, 1),
  [TagCode.DefineFontInfo2]: (reader) => readFontInfo(reader, 2),
  [TagCode.DefineFontName]: (reader) => ({
    kind: "fontName",
    id: reader.u16(),
    name: reader.string(),
    copyright: reader.string(),
  }),
  [TagCode.DefineText]: (reader) => readText(reader, false),
  [TagCode.DefineText2]: (reader) => readText(reader, true),
  [TagCode.DefineEditText]: readEditText,
  [TagCode.CsmTextSettings]: readTextSettings,

  [TagCode.DefineSound]: media.readSound,
  [TagCode.StartSound]: (reader) => ({ kind: "startSound", soundId: reader.u16(), info: media.readSoundInfo(reader) }),
  [TagCode.StartSound2]: (reader) => ({
    kind: "startSoundClass",
    className: reader.string(),
    info: media.readSoundInfo(reader),
  }),
  [TagCode.SoundStreamHead]: media.readSoundStreamHead,
  [TagCode.SoundStreamHead2]: media.readSoundStreamHead,
  [TagCode.SoundStreamBlock]: (reader) => ({ kind: "soundStreamBlock", data: reader.rest() }),
  [TagCode.DefineVideoStream]: media.readVideoStream,
  [TagCode.VideoFrame]: (reader) => ({
    kind: "videoFrame",
    id: reader.u16(),
    frame: reader.u16(),
    data: reader.rest(),
  }),
};

/** Null when the header itself does not fit before `limit`. The body may not. */
export function readTagHeader(bytes: Uint8Array, position: number, limit: number): TagHeader | null {
  if (position + 2 > limit) return null;
  const word = bytes[position] | (bytes[position + 1] << 8);
  let length = word & LONG_LENGTH;
  let start = position + 2;
  if (length === LONG_LENGTH) {
    if (start + 4 > limit) return null;
    length = (bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24)) >>> 0;
    start += 4;
  }
  return { code: word >> 6, start, end: start + length };
}

export function readTag(source: MovieSource, { code, start, end }: TagHeader, nesting = 0): Tag {
  const read = READERS[code];
  if (read === undefined) return { kind: "skipped", code, reason: code in TagCode ? "unused" : "unknown" };
  try {
    return read(new SwfReader(source, start, end), nesting);
  } catch (error) {
    if (!(error instanceof DamagedTag)) throw error;
    return { kind: "skipped", code, reason: "damaged" };
  }
}

function keepJpegTables(reader: SwfReader): Tag {
  if (reader.remaining > 0) reader.source.jpegTables ??= reader.rest();
  return { kind: "skipped", code: TagCode.JpegTables, reason: "unused" };
}

function readSprite(reader: SwfReader, nesting: number): SpriteTag {
  if (nesting >= MAX_SPRITE_NESTING) throw new DamagedTag();
  const { source, end } = reader;
  const byteLength = reader.remaining;
  const id = reader.u16();
  const frameCount = reader.u16();
  const tags: Tag[] = [];
  let header = readTagHeader(source.bytes, reader.position, end);
  while (header !== null && header.end <= end) {
    tags.push(readTag(source, header, nesting + 1));
    header = header.code === TagCode.End ? null : readTagHeader(source.bytes, header.end, end);
  }
  return { kind: "sprite", id, frameCount, byteLength, tags };
}
