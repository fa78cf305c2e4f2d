import { TWIPS_PER_PIXEL, translation } from "../../../geometry/matrix";
import { ClipNode } from "../../../scene/display/clip-node";
import { SCRIPT_DEPTH_OFFSET } from "../../../scene/display/container-node";
import { TextFieldNode } from "../../../scene/text/field/text-field-node";
import {
  type Arguments,
  type Avm1,
  isObject,
  type Members,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { placeByScript, startAttached } from "../../stage/depths";

const FIRST_VERSION_THAT_RETURNS_THE_FIELD = 8;

function createTextField(vm: Avm1, clip: ClipNode, args: Arguments): Value {
  if (args.length < 6) return undefined;
  const name = vm.toText(args[0]);
  const depth = (vm.toInt32(args[1]) + SCRIPT_DEPTH_OFFSET) | 0;
  const [x, y, width, height] = args.slice(2, 6).map((pixels) => (vm.toInt32(pixels) * TWIPS_PER_PIXEL) | 0);
  const field = new TextFieldNode(vm.player, clip.movie, null);
  field.setMatrix(translation(x, y));
  field.resize(width, height);
  const object = placeByScript(vm, clip, field, name, depth);
  startAttached(vm, object, undefined);
  // A movie that has put its own function in TextField's place gets that called.
  const type = vm.realm.global.get("TextField");
  if (isObject(type) && type !== vm.realm.builtIn("TextField")) {
    object.set("__proto__", type.get("prototype"));
    type.call(object, []);
  }
  return vm.version >= FIRST_VERSION_THAT_RETURNS_THE_FIELD ? object : undefined;
}

/** Flash Player writes this in ActionScript, so it finds a movie's own `TextSnapshot` first. */
function getTextSnapshot(vm: Avm1, _clip: ClipNode, _args: Arguments, self: ScriptObject): Value {
  const type = (self.has("TextSnapshot") ? self : vm.realm.global).get("TextSnapshot");
  return isObject(type) && type.isFunction() ? type.construct([self]) : undefined;
}

/** The members of `MovieClip.prototype` that deal in text. */
export const clipTextMembers: readonly Members[] = [
  methodsOf(ClipNode, { native: [104, 200] }, { createTextField }),
  methodsOf(ClipNode, { since: 6 }, { getTextSnapshot }),
];
