import type { SymbolClassTag } from "../../formats/swf/records";
import { isClip } from "../../scene/display/kinds";
import type { DisplayNode } from "../../scene/display/node";
import { Character, type CharacterKind } from "../../scene/library/character";
import type { Movie } from "../../scene/library/movie";
import { type DisplayObject, objectOf } from "../flash/display-base/display-object";
import { runCallback, runScript } from "../flash/events/uncaught";
import { type MovieState, stateOf } from "../flash/movie-state";
import { PlayerError } from "../flash/player-error";
import { ClassObject, ErrorCode, initProperty, Multiname, type Vm } from "../runtime";
import { linkSymbol } from "../runtime/symbols";

/** The class of a placed character that has none of its own. */
const DEFAULT_CLASSES: Partial<Record<CharacterKind, string>> = {
  sprite: "MovieClip",
  button: "SimpleButton",
  shape: "Shape",
  morphShape: "MorphShape",
  text: "StaticText",
  editText: "TextField",
  videoStream: "Video",
  encodedImage: "Bitmap",
  losslessImage: "Bitmap",
};

const NEED_DISPLAY_OBJECTS: readonly CharacterKind[] = ["sprite", "button", "shape", "editText"];

/** Looks up each class of a SymbolClass tag, which runs its script. A number that no character has stands for the root. */
export function bindSymbols(vm: Vm, movie: Movie, tag: SymbolClassTag): void {
  const state = stateOf(movie);
  if (state === null) return;
  for (const { id, name } of tag.symbols) {
    const bind = () => {
      const cls = state.domain.getDefinition(name);
      if (!(cls instanceof ClassObject)) throw vm.referenceError(ErrorCode.UndefinedVariable, name);
      const character = movie.library.get(id);
      if (character) linkCharacter(cls, character);
      else linkRoot(cls, movie, state);
    };
    runScript(vm, bind, movie);
  }
}

function linkCharacter(cls: ClassObject, character: Character): void {
  if (NEED_DISPLAY_OBJECTS.includes(character.tag.kind) && !extendsNative(cls, "DisplayObject"))
    throw cls.vm.typeError(PlayerError.SymbolNotDisplayObject, cls.traits.qualifiedName);
  linkSymbol(cls, character);
}

/** The first class stands for the root itself. With each of them, `new` makes a clip that plays the main timeline. */
function linkRoot(cls: ClassObject, movie: Movie, state: MovieState): void {
  if (state.rootClass === null && !extendsNative(cls, "Sprite"))
    throw cls.vm.typeError(PlayerError.RootNotSprite, cls.traits.qualifiedName);
  state.rootClass ??= cls;
  linkSymbol(cls, Character.ofMainTimeline(movie));
}

function extendsNative(cls: ClassObject, name: string): boolean {
  return cls.instanceTraits.isSubtypeOf(cls.vm.classOf(name).instanceTraits);
}

/** A linked class must be able to stand for the node. Otherwise the node gets its default. */
function classFor(vm: Vm, node: DisplayNode): ClassObject {
  const linked = node.isRoot ? stateOf(node.movie)?.rootClass : node.character?.scriptClass;
  const isWrapper = isClip(node) && !node.animates;
  const name = isWrapper ? "Sprite" : (DEFAULT_CLASSES[node.character?.tag.kind ?? "sprite"] ?? "");
  const fits = linked instanceof ClassObject && extendsNative(linked, isClip(node) ? "Sprite" : name);
  return fits ? linked : vm.classOf(name);
}

export function allocateFor(vm: Vm, node: DisplayNode): void {
  (classFor(vm, node).allocate() as DisplayObject).attach(node);
}

export function constructPlaced(vm: Vm, node: DisplayNode): void {
  const object = node.script as DisplayObject;
  const state = node.isRoot ? stateOf(node.movie) : null;
  const { cls } = object;
  const succeeded = runCallback(vm, cls.instanceTraits.members.initializer, () => cls.initialize(object), node.movie);
  if (state) Object.assign(state, { rootConstructed: true, rootFailed: !succeeded });
}

/** A getter that throws counts as holding something (avm2/remove_child_clear_field). */
function holdsSomething(vm: Vm, holder: DisplayObject, name: string): boolean {
  try {
    return vm.has(holder, name) && (vm.get(holder, name) ?? null) !== null;
  } catch (thrown) {
    vm.caught(thrown);
    return false;
  }
}

export function setChildProperty(vm: Vm, parent: DisplayNode, child: DisplayNode, present: boolean): void {
  const holder = objectOf(parent);
  const object = objectOf(child);
  if (holder === null || object === null) return;
  const assign = () => {
    if (present) initProperty(vm, holder, new Multiname(child.name), object);
    else if (holdsSomething(vm, holder, child.name)) vm.set(holder, child.name, null);
  };
  runScript(vm, assign, parent.movie);
}
