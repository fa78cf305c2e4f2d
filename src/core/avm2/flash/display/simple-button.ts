import { ButtonState } from "../../../formats/swf/records";
import { SimpleButtonNode } from "../../../scene/display/simple-button-node";
import type { Character } from "../../../scene/library/character";
import type { Movie } from "../../../scene/library/movie";
import { type NativeMembers, nativeClass } from "../../runtime";
import { type DisplayObject, objectOf } from "../display-base/display-object";
import { mixerTransformMembers } from "../media/sound-transform";
import { InteractiveObject } from "./interactive-object";

const STATES = [
  ["upState", ButtonState.Up],
  ["overState", ButtonState.Over],
  ["downState", ButtonState.Down],
  ["hitTestState", ButtonState.HitTest],
] as const;

export class SimpleButtonObject extends InteractiveObject<SimpleButtonNode> {
  override createNode(movie: Movie, symbol: Character | null): SimpleButtonNode {
    return new SimpleButtonNode(this.vm.player, movie, symbol?.is("button") ? symbol : null);
  }
}

function stateMembers([name, state]: (typeof STATES)[number]): NativeMembers<SimpleButtonObject> {
  return {
    [`get ${name}:DisplayObject`]() {
      return objectOf(this.node.states.get(state));
    },
    [`set ${name}:DisplayObject`](object: DisplayObject | null) {
      this.node.setState(state, object?.node ?? null);
    },
  };
}

function flagMembers(name: "enabled" | "useHandCursor" | "trackAsMenu"): NativeMembers<SimpleButtonObject> {
  return {
    [`get ${name}:Boolean`]() {
      return this.node[name];
    },
    [`set ${name}:Boolean`](on: boolean) {
      this.node[name] = on;
    },
  };
}

export const SimpleButtonClass = nativeClass("flash.display.SimpleButton", SimpleButtonObject, (vm) => ({
  extends: "InteractiveObject",
  members: {
    [`new(${STATES.map(([name]) => `${name}:DisplayObject = null`).join(", ")})`](
      ...objects: (DisplayObject | null)[]
    ) {
      for (const [index, object] of objects.entries()) if (object) this.node.setState(STATES[index][1], object.node);
    },
    ...Object.assign({}, ...STATES.map(stateMembers)),
    // A button's sound transform is the whole player's (avm2/soundmixer_soundtransform).
    ...mixerTransformMembers(vm, () => null),
    ...flagMembers("enabled"),
    ...flagMembers("useHandCursor"),
    ...flagMembers("trackAsMenu"),
  },
}));
