import type { ColorTransform } from "../../../geometry/color-transform";
import type { Matrix } from "../../../geometry/matrix";
import type { ActionBlock } from "./actions";
import type { FilterRecord } from "./filter";
import type { SoundCue } from "./media";
import type { SwfBlendMode } from "./placement";

/** The bits of `ButtonRecord.states`. */
export enum ButtonState {
  Up = 1 << 0,
  Over = 1 << 1,
  Down = 1 << 2,
  HitTest = 1 << 3,
}

/** The bits of `ButtonAction.transitions`. */
export enum ButtonTransition {
  IdleToOverUp = 1 << 0,
  OverUpToIdle = 1 << 1,
  OverUpToOverDown = 1 << 2,
  OverDownToOverUp = 1 << 3,
  OverDownToOutDown = 1 << 4,
  OutDownToOverDown = 1 << 5,
  OutDownToIdle = 1 << 6,
  IdleToOverDown = 1 << 7,
  OverDownToIdle = 1 << 8,
}

export interface ButtonRecord {
  readonly states: number;
  readonly characterId: number;
  readonly depth: number;
  readonly matrix: Matrix;
  readonly colorTransform: ColorTransform;
  readonly filters: readonly FilterRecord[];
  readonly blendMode: SwfBlendMode;
}

export interface ButtonAction {
  readonly transitions: number;
  /** A button key code (1 to 19 for special keys, else ASCII), or 0. */
  readonly keyCode: number;
  readonly actions: ActionBlock;
}

/** DefineButton 1 and 2. */
export interface ButtonTag {
  readonly kind: "button";
  readonly id: number;
  readonly trackAsMenu: boolean;
  readonly records: readonly ButtonRecord[];
  readonly actions: readonly ButtonAction[];
}

/** DefineButtonCxform: one transform for each of the button's records, in order. */
export interface ButtonColorsTag {
  readonly kind: "buttonColors";
  readonly id: number;
  readonly colorTransforms: readonly ColorTransform[];
}

export interface ButtonSoundsTag {
  readonly kind: "buttonSounds";
  readonly id: number;
  readonly overToUp: SoundCue | null;
  readonly upToOver: SoundCue | null;
  readonly overToDown: SoundCue | null;
  readonly downToOver: SoundCue | null;
}
