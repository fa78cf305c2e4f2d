import type { NativeDefinition, VectorObject, Vm } from "../runtime";

export interface RareLibrary {
  readonly definitions: readonly NativeDefinition[];
  stage3dList(vm: Vm): VectorObject;
}

/** A VM's hold on the classes that may come after it has started. */
export class RareParts {
  /** Null while they have not come. */
  source: () => RareLibrary | null = () => null;
  private library: RareLibrary | null = null;

  constructor(private readonly vm: Vm) {}

  /** Defines the classes, the first time that they are there. */
  adopt(): RareLibrary | null {
    if (this.library !== null) return this.library;
    this.library = this.source();
    if (this.library !== null) this.vm.natives.register(this.library.definitions);
    return this.library;
  }
}
