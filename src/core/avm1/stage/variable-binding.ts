import type { Service } from "../../player/services";
import { isClip } from "../../scene/display/kinds";
import type { TextFieldNode } from "../../scene/text/field/text-field-node";
import type { Avm1, ScriptObject, Value } from "../runtime";
import { resolveVariable } from "../runtime/paths";
import { StageObject } from "../runtime/stage-object";

/** Keeps a text field and the variable that it shows in step. */
export class VariableBinding {
  path: string | null = null;
  private source: { owner: ScriptObject; name: string } | null = null;
  private isWriting = false;

  constructor(
    private readonly vm: Avm1,
    readonly field: TextFieldNode,
  ) {}

  /** Null ends the binding. A path that leads nowhere yet is tried again after each frame. */
  setPath(path: string | null): void {
    const { bindings } = this.vm.player.services.get(VariableBindings);
    this.release();
    this.path = path;
    if (path === null) {
      bindings.delete(this);
      return;
    }
    bindings.add(this);
    this.connect();
    if (!this.source?.owner.has(this.source.name)) this.startFromTag();
  }

  /** A variable that does not exist yet gets the text of the field's tag, markup and all. */
  private startFromTag(): void {
    const { character, content } = this.field;
    const text = character?.is("editText") ? character.tag.initialText : null;
    if (text === null) return;
    this.show(text);
    if (content.text !== "") this.write(text);
  }

  /** The field's text has changed. */
  writeBack(): void {
    const { content, isHtml } = this.field;
    if (this.path !== null) this.write(isHtml ? content.html : content.text);
  }

  private write(text: string): void {
    const target = this.path === null ? null : this.resolve(this.path);
    if (target === null || this.isWriting) return;
    this.isWriting = true;
    try {
      target.owner.set(target.name, text);
    } finally {
      this.isWriting = false;
    }
  }

  shows(owner: ScriptObject, name: string): boolean {
    return this.source?.owner === owner && this.vm.sameName(this.source.name, name);
  }

  /** The variable's name from its level on, once it has been found. */
  get fullPath(): string | null {
    const { source } = this;
    return source?.owner instanceof StageObject ? `${source.owner.path()}.${source.name}` : null;
  }

  refresh(): void {
    const owner = this.source?.owner;
    if (owner === undefined || (owner instanceof StageObject && owner.node.unloaded))
      this.vm.enter(() => this.connect());
  }

  private connect(): void {
    this.release();
    this.source = this.path === null ? null : this.resolve(this.path);
    if (this.source === null) return;
    const { owner, name } = this.source;
    if (owner.has(name)) this.show(owner.get(name));
    // A field hears only of a clip's variables (avm1/textfield_variable).
    if (owner instanceof StageObject) owner.watch(name).observers.add(this.observer);
  }

  private readonly observer = (name: string, value: Value): void => {
    if (!this.isWriting && this.source !== null && this.vm.sameName(name, this.source.name)) this.show(value);
  };

  private show(value: Value): void {
    const { content, isHtml } = this.field;
    const text = this.vm.toText(value);
    if (isHtml) content.setHtml(text);
    else content.setText(text);
  }

  private resolve(path: string): { owner: ScriptObject; name: string } | null {
    let clip = this.field.parent;
    while (clip !== null && !isClip(clip)) clip = clip.parent;
    return clip && resolveVariable(this.vm, clip, path);
  }

  private release(): void {
    this.source?.owner.watchers?.observers.delete(this.observer);
    this.source = null;
  }
}

export class VariableBindings implements Service {
  readonly bindings = new Set<VariableBinding>();

  /** For when a clip that a path may lead through has appeared. */
  refresh(): void {
    for (const binding of this.bindings) binding.refresh();
  }

  advance(): void {
    this.refresh();
  }
}

/** Before fields had names, scripts reached one by the variable that it shows. */
export function fieldShowing(vm: Avm1, path: string): TextFieldNode | null {
  const bindings = vm.player.services.find(VariableBindings)?.bindings;
  const variable = bindings && resolveVariable(vm, vm.target, path);
  if (!variable) return null;
  for (const binding of bindings) if (binding.shows(variable.owner, variable.name)) return binding.field;
  return null;
}
