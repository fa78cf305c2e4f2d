import { type ColorTransform, NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import {
  type ButtonAction,
  type ButtonColorsTag,
  type ButtonRecord,
  type ButtonSoundsTag,
  type ButtonTag,
  ButtonTransition,
  type SoundCue,
} from "../records";
import { readFilters } from "./filters";
import { readSoundInfo } from "./media";
import { readBlendMode } from "./placement";

const HAS_FILTERS = 0x10;
const HAS_BLEND_MODE = 0x20;

export function readButton1(reader: SwfReader): ButtonTag {
  const id = reader.u16();
  const records = readRecords(reader, false);
  const action = { transitions: ButtonTransition.OverDownToOverUp, keyCode: 0, actions: reader.actions(Infinity) };
  return { kind: "button", id, trackAsMenu: false, records, actions: [action] };
}

export function readButton2(reader: SwfReader): ButtonTag {
  const id = reader.u16();
  const trackAsMenu = (reader.u8() & 1) !== 0;
  const offsetField = reader.position;
  const actionOffset = reader.u16();
  const records = readRecords(reader, true);
  const actions = actionOffset > 0 ? readActions(reader.at(offsetField + actionOffset)) : [];
  return { kind: "button", id, trackAsMenu, records, actions };
}

function readRecords(reader: SwfReader, isVersion2: boolean): ButtonRecord[] {
  const records: ButtonRecord[] = [];
  readUntilDamage(() => {
    for (let flags = reader.u8(); flags !== 0; flags = reader.u8()) {
      records.push({
        states: flags & 0x0f,
        characterId: reader.u16(),
        depth: reader.u16(),
        matrix: reader.matrix(),
        colorTransform: isVersion2 ? reader.colorTransform(true) : NO_COLOR_TRANSFORM,
        filters: isVersion2 && flags & HAS_FILTERS ? readFilters(reader) : [],
        blendMode: isVersion2 && flags & HAS_BLEND_MODE ? readBlendMode(reader) : "normal",
      });
    }
  });
  return records;
}

function readActions(reader: SwfReader): ButtonAction[] {
  const actions: ButtonAction[] = [];
  readUntilDamage(() => {
    while (reader.remaining > 0) {
      const size = reader.u16();
      const conditions = reader.u16();
      const block = reader.actions(size === 0 ? Infinity : size - 4);
      actions.push({ transitions: conditions & 0x1ff, keyCode: conditions >> 9, actions: block });
    }
  });
  return actions;
}

export function readButtonColors(reader: SwfReader): ButtonColorsTag {
  const id = reader.u16();
  const colorTransforms: ColorTransform[] = [];
  readUntilDamage(() => {
    while (reader.remaining > 0) colorTransforms.push(reader.colorTransform(false));
  });
  return { kind: "buttonColors", id, colorTransforms };
}

export function readButtonSounds(reader: SwfReader): ButtonSoundsTag {
  return {
    kind: "buttonSounds",
    id: reader.u16(),
    overToUp: readCue(reader),
    upToOver: readCue(reader),
    overToDown: readCue(reader),
    downToOver: readCue(reader),
  };
}

function readCue(reader: SwfReader): SoundCue | null {
  const soundId = reader.remaining >= 3 ? reader.u16() : 0;
  return soundId === 0 ? null : { soundId, info: readSoundInfo(reader) };
}
