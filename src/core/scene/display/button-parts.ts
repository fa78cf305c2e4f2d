import { type ButtonRecord, type ButtonSoundsTag, ButtonState } from "../../formats/swf/records";
import type { CharacterOf } from "../library/character";
import type { InteractiveNode, PointerAction } from "./interactive-node";
import type { DisplayNode } from "./node";

// What the buttons of both VMs share.

export type ShownState = ButtonState.Up | ButtonState.Over | ButtonState.Down;

export const STATE_AFTER: Partial<Record<PointerAction, ShownState>> = {
  rollOver: ButtonState.Over,
  rollOut: ButtonState.Up,
  press: ButtonState.Down,
  release: ButtonState.Over,
  releaseOutside: ButtonState.Up,
  dragOver: ButtonState.Down,
  dragOut: ButtonState.Over,
};

const SOUND_OF: Partial<Record<PointerAction, Exclude<keyof ButtonSoundsTag, "kind" | "id">>> = {
  rollOver: "upToOver",
  rollOut: "overToUp",
  press: "overToDown",
  release: "downToOver",
  releaseOutside: "overToUp",
};

export function playButtonSound(button: InteractiveNode, action: PointerAction): void {
  const transition = SOUND_OF[action];
  const cue = transition && button.character?.amendment("buttonSounds")?.[transition];
  if (cue) button.player.sound?.startCue(button, cue);
}

/** Gives a node the looks that its record asks for. */
export function applyRecord(node: DisplayNode, button: CharacterOf<"button">, record: ButtonRecord): void {
  const colors = button.amendment("buttonColors")?.colorTransforms[button.tag.records.indexOf(record)];
  node.setMatrix(record.matrix);
  node.setColorTransform(colors ?? record.colorTransform);
  if (record.filters.length > 0 || record.blendMode !== "normal" || node.effects.filters.length > 0) {
    node.setEffects({ filters: record.filters, blendMode: record.blendMode });
  }
}

export function createRecordNode(
  owner: DisplayNode,
  button: CharacterOf<"button">,
  record: ButtonRecord,
): DisplayNode | null {
  const character = button.movie.library.get(record.characterId);
  const node = character ? owner.player.nodes.createUnder(owner, character) : null;
  if (node) applyRecord(node, button, record);
  return node;
}
