import { Multiname, type Namespace, PUBLIC } from "./names";
import { type Primitive, ScriptObject, type Value } from "./object";

export class NamespaceObject extends ScriptObject {
  namespace: Namespace = PUBLIC;
  prefix: string | undefined = "";

  get uri(): string {
    return this.namespace.uri;
  }

  override toPrimitive(): Primitive {
    return this.uri;
  }

  override looseEquals(other: Value): boolean | undefined {
    return other instanceof NamespaceObject ? this.isSameAs(other) : undefined;
  }

  override isSameAs(other: ScriptObject): boolean {
    return other instanceof NamespaceObject && other.namespace === this.namespace;
  }

  override isEnumerable(key: string): boolean {
    return key === "uri" || key === "prefix";
  }

  override nextCursor(cursor: number): number {
    return cursor < 2 ? cursor + 1 : 0;
  }

  override nameAt(cursor: number): Value {
    return cursor === 1 ? "uri" : "prefix";
  }

  override valueAt(cursor: number): Value {
    return cursor === 1 ? this.uri : this.prefix;
  }
}

export class QNameObject extends ScriptObject {
  /** Qualified, with one namespace or any. */
  name = Multiname.qualified(PUBLIC, "");
  /** The prefix of the namespace that it was made from, which XML keeps. */
  prefix: string | undefined = undefined;

  /** Null stands for any namespace. */
  get uri(): string | null {
    return this.name.namespaces?.[0]?.uri ?? null;
  }

  get localName(): string {
    return this.name.local;
  }

  override looseEquals(other: Value): boolean | undefined {
    return other instanceof QNameObject ? other.uri === this.uri && other.localName === this.localName : undefined;
  }

  override nextCursor(cursor: number): number {
    return cursor < 2 ? cursor + 1 : 0;
  }

  override nameAt(cursor: number): Value {
    return cursor === 1 ? "uri" : "localName";
  }

  override valueAt(cursor: number): Value {
    return cursor === 1 ? this.localName : this.uri;
  }
}
