import type { FunctionObject } from "../../runtime";

export interface Listener {
  readonly callback: FunctionObject;
  readonly priority: number;
}

const NONE: readonly never[] = [];

/** The listeners of one phase, by event type. A list never changes once made, so a dispatch can walk it safely. */
export class Listeners {
  private readonly byType = new Map<string, readonly Listener[]>();

  /** The highest priority first, and among equals the oldest. */
  of(type: string): readonly Listener[] {
    return this.byType.get(type) ?? NONE;
  }

  has(type: string): boolean {
    return this.byType.has(type);
  }

  /** A callback that listens already keeps its first priority. */
  add(type: string, callback: FunctionObject, priority: number): void {
    const list = this.of(type);
    if (list.some((listener) => listener.callback.isSameAs(callback))) return;
    const index = list.findLastIndex((listener) => listener.priority >= priority) + 1;
    this.byType.set(type, list.toSpliced(index, 0, { callback, priority }));
  }

  remove(type: string, callback: FunctionObject): void {
    const rest = this.of(type).filter((listener) => !listener.callback.isSameAs(callback));
    if (rest.length > 0) this.byType.set(type, rest);
    else this.byType.delete(type);
  }
}
