import { ClipNode } from "../../../scene/display/clip-node";
import type { DisplayNode } from "../../../scene/display/node";
import { unload } from "../../../scene/display/unloading";
import type { FieldEvents, TextFieldNode } from "../../../scene/text/field/text-field-node";
import type { HtmlImage } from "../../../scene/text/html/parse";
import type { Avm1, ScriptObject, Value } from "../../runtime";
import { resolveVariable } from "../../runtime/paths";
import { ActionQueue } from "../../stage/action-queue";
import { startAttached } from "../../stage/depths";
import { loadMovie } from "../../stage/loading";
import { VariableBinding } from "../../stage/variable-binding";

const SCRIPT_LINK = /^asfunction:([^,]*)(?:,(.*))?$/is;

/** AVM1's side of one text field. */
export class FieldScript implements FieldEvents {
  readonly variable: VariableBinding;
  styleSheet: Value = undefined;
  private isScrollQueued = false;

  constructor(
    private readonly vm: Avm1,
    private readonly field: TextFieldNode,
    private readonly object: ScriptObject,
  ) {
    this.variable = new VariableBinding(vm, field);
  }

  textInput(): boolean {
    return true;
  }

  changed(): void {
    this.vm.enter(() => this.variable.writeBack());
    this.vm.notify(this.object, "broadcastMessage", ["onChanged", this.object]);
  }

  /** Scripts hear of it once, when the running one has ended. */
  scrolled(): void {
    if (this.isScrollQueued) return;
    this.isScrollQueued = true;
    this.vm.services.get(ActionQueue).add(this.vm.objectOf(this.field), () => {
      this.isScrollQueued = false;
      this.object.callMethod("broadcastMessage", ["onScroller", this.object]);
    });
  }

  link(url: string): boolean {
    const [, path, argument] = SCRIPT_LINK.exec(url) ?? [];
    const { vm, field } = this;
    if (path === undefined) return false;
    const callee = vm.enter(() => field.parent && resolveVariable(vm, field.parent, path));
    if (!callee) return true;
    const owner = callee.owner.has(callee.name) ? callee.owner : vm.realm.global;
    vm.notify(owner, callee.name, argument === undefined ? [] : [argument]);
    return true;
  }

  /** The source is an exported clip's name, or else a URL. */
  createImage({ source, id }: HtmlImage): DisplayNode | null {
    const { vm, field } = this;
    const symbol = field.movie.library.exported(source);
    const node = symbol ? vm.player.nodes.createUnder(field, symbol) : new ClipNode(vm.player, field.movie);
    if (!(node instanceof ClipNode)) return null;
    node.parent = field;
    node.name = id ?? "";
    vm.player.nodes.giveDefaultName(node);
    startAttached(vm, vm.objectOf(node), undefined);
    if (!symbol)
      loadMovie(vm, node, { url: source, method: "GET", purpose: "movie" }, undefined, field.movie.principal);
    return node;
  }

  removeImage(node: DisplayNode): void {
    unload(node);
    node.parent = null;
  }

  unloaded(): void {
    this.variable.setPath(null);
  }
}

export function scriptOf(field: TextFieldNode): FieldScript | null {
  return field.events instanceof FieldScript ? field.events : null;
}
