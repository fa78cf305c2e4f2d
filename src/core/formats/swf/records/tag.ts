import type { Argb } from "../../../geometry/color-transform";
import type { Rect } from "../../../geometry/rect";
import type { ActionBlock } from "./actions";
import type { ButtonColorsTag, ButtonSoundsTag, ButtonTag } from "./button";
import type { FileAttributes } from "./header";
import type { ImageTag } from "./image";
import type {
  SoundStreamBlockTag,
  SoundStreamHeadTag,
  SoundTag,
  StartSoundClassTag,
  StartSoundTag,
  VideoFrameTag,
  VideoStreamTag,
} from "./media";
import type { PlaceTag, RemoveTag } from "./placement";
import type { MorphShapeTag, ShapeTag } from "./shape";
import type { CffFontTag, EditTextTag, FontInfoTag, FontNameTag, FontTag, TextSettingsTag, TextTag } from "./text";

export interface SpriteTag {
  readonly kind: "sprite";
  readonly id: number;
  readonly frameCount: number;
  /** The length of the tag's body: a script's `getBytesTotal`. */
  readonly byteLength: number;
  readonly tags: readonly Tag[];
}

interface BinaryDataTag {
  readonly kind: "binaryData";
  readonly id: number;
  readonly data: Uint8Array;
}

interface FrameLabelTag {
  readonly kind: "frameLabel";
  readonly label: string;
  readonly isAnchor: boolean;
}

export interface NamedFrame {
  /** Counts from 0. */
  readonly frame: number;
  readonly name: string;
}

/** DefineSceneAndFrameLabelData. */
export interface ScenesTag {
  readonly kind: "scenes";
  readonly scenes: readonly NamedFrame[];
  readonly labels: readonly NamedFrame[];
}

export interface NamedCharacter {
  readonly id: number;
  readonly name: string;
}

interface ExportTag {
  readonly kind: "export";
  readonly symbols: readonly NamedCharacter[];
}

/** ImportAssets 1 and 2. */
export interface ImportTag {
  readonly kind: "import";
  readonly url: string;
  readonly symbols: readonly NamedCharacter[];
}

export interface SymbolClassTag {
  readonly kind: "symbolClass";
  readonly symbols: readonly NamedCharacter[];
}

interface ActionTag {
  readonly kind: "action";
  readonly actions: ActionBlock;
}

export interface InitActionTag {
  readonly kind: "initAction";
  readonly id: number;
  readonly actions: ActionBlock;
}

/** DoABC 1 and 2. */
export interface AbcTag {
  readonly kind: "abc";
  readonly name: string;
  readonly lazy: boolean;
  readonly data: Uint8Array;
}

/** The tags that add a character to the library. */
export type CharacterTag =
  | ShapeTag
  | MorphShapeTag
  | SpriteTag
  | ButtonTag
  | ImageTag
  | FontTag
  | CffFontTag
  | TextTag
  | EditTextTag
  | SoundTag
  | VideoStreamTag
  | BinaryDataTag;

/** The tags that add to a character defined before them. */
export type AmendmentTag =
  | ButtonColorsTag
  | ButtonSoundsTag
  | FontInfoTag
  | FontNameTag
  | TextSettingsTag
  | VideoFrameTag
  | { readonly kind: "scalingGrid"; readonly id: number; readonly grid: Rect };

export type TimelineTag =
  | PlaceTag
  | RemoveTag
  | FrameLabelTag
  | ScenesTag
  | ActionTag
  | InitActionTag
  | AbcTag
  | SymbolClassTag
  | StartSoundTag
  | StartSoundClassTag
  | SoundStreamHeadTag
  | SoundStreamBlockTag
  | { readonly kind: "showFrame" }
  | { readonly kind: "end" }
  | { readonly kind: "tabIndex"; readonly depth: number; readonly tabIndex: number };

type MovieTag =
  | ExportTag
  | ImportTag
  | { readonly kind: "fileAttributes"; readonly attributes: FileAttributes }
  | { readonly kind: "backgroundColor"; readonly color: Argb }
  | { readonly kind: "scriptLimits"; readonly maxRecursion: number; readonly timeoutSeconds: number }
  | { readonly kind: "metadata"; readonly xml: string };

/** A tag that playing has no use for, that no Flash Player knows, or that is too damaged to read. */
interface SkippedTag {
  readonly kind: "skipped";
  readonly code: number;
  readonly reason: "unused" | "unknown" | "damaged";
}

export type Tag = CharacterTag | AmendmentTag | TimelineTag | MovieTag | SkippedTag;
