import { readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import { BLEND_MODES, type ClipAction, ClipEvent, type PlaceTag, type SwfBlendMode } from "../records";
import { readFilters } from "./filters";

enum Has {
  Move = 1 << 0,
  Character = 1 << 1,
  Matrix = 1 << 2,
  ColorTransform = 1 << 3,
  Ratio = 1 << 4,
  Name = 1 << 5,
  ClipDepth = 1 << 6,
  ClipActions = 1 << 7,
  Filters = 1 << 8,
  BlendMode = 1 << 9,
  CacheAsBitmap = 1 << 10,
  ClassName = 1 << 11,
  Image = 1 << 12,
  Visible = 1 << 13,
  Background = 1 << 14,
}

export function readPlace1(reader: SwfReader): PlaceTag {
  const characterId = reader.u16();
  return {
    kind: "place",
    version: 1,
    depth: reader.u16(),
    move: false,
    className: null,
    characterId,
    hasImage: false,
    matrix: reader.matrix(),
    colorTransform: reader.remaining > 0 ? reader.colorTransform(false) : null,
    ratio: null,
    name: null,
    clipDepth: null,
    filters: null,
    blendMode: null,
    cacheAsBitmap: null,
    visible: null,
    backgroundColor: null,
    clipActions: null,
    metadata: null,
  };
}

/** Versions 2 to 4. The fields are in the order of the file. */
export function readPlace(reader: SwfReader, version: number): PlaceTag {
  const flags = version >= 3 ? reader.u16() : reader.u8();
  // The specification says that an image has a class name when it has a character. It is the other way round.
  const hasClassName = flags & Has.ClassName || (flags & Has.Image && !(flags & Has.Character));
  return {
    kind: "place",
    version,
    depth: reader.u16(),
    move: (flags & Has.Move) !== 0,
    className: hasClassName ? reader.string() : null,
    characterId: flags & Has.Character ? reader.u16() : null,
    hasImage: (flags & Has.Image) !== 0,
    matrix: flags & Has.Matrix ? reader.matrix() : null,
    colorTransform: flags & Has.ColorTransform ? reader.colorTransform(true) : null,
    ratio: flags & Has.Ratio ? reader.u16() : null,
    name: flags & Has.Name ? reader.string() : null,
    clipDepth: flags & Has.ClipDepth ? reader.u16() : null,
    filters: flags & Has.Filters ? readFilters(reader) : null,
    blendMode: flags & Has.BlendMode ? readBlendMode(reader) : null,
    // Some tools set the flag and leave the byte out.
    cacheAsBitmap: flags & Has.CacheAsBitmap ? reader.remaining === 0 || reader.u8() !== 0 : null,
    visible: flags & Has.Visible ? reader.u8() !== 0 : null,
    backgroundColor: flags & Has.Background ? reader.color(true) : null,
    clipActions: flags & Has.ClipActions ? readClipActions(reader) : null,
    metadata: version >= 4 && reader.remaining > 0 ? reader.rest() : null,
  };
}

export function readBlendMode(reader: SwfReader): SwfBlendMode {
  return BLEND_MODES[reader.u8()] ?? "normal";
}

function readClipActions(reader: SwfReader): ClipAction[] {
  const actions: ClipAction[] = [];
  const readEvents = () => (reader.source.version >= 6 ? reader.i32() : reader.u16());
  readUntilDamage(() => {
    reader.u16();
    // Flash Player looks for a handler only if this summary lists its event (avm1/placeobject_all_event_flags).
    const listed = readEvents();
    for (let events = readEvents(); events !== 0; events = readEvents()) {
      const length = reader.u32();
      const hasKey = (events & ClipEvent.KeyPress) !== 0;
      const keyCode = hasKey ? reader.u8() : 0;
      actions.push({ events: events & listed, keyCode, actions: reader.actions(hasKey ? length - 1 : length) });
    }
  });
  return actions;
}
