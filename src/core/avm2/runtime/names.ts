export enum NamespaceKind {
  /** Packages and user-defined namespaces alike. */
  Public,
  Internal,
  Protected,
  StaticProtected,
  Explicit,
  Private,
}

/** Interned by `NamespaceTable`, so that equal namespaces are the same object. */
export class Namespace {
  constructor(
    readonly kind: NamespaceKind,
    readonly uri: string,
  ) {}
}

export const PUBLIC = new Namespace(NamespaceKind.Public, "");
export const AS3 = new Namespace(NamespaceKind.Public, "http://adobe.com/AS3/2006/builtin");
export const FLASH_PROXY = new Namespace(NamespaceKind.Public, "http://www.adobe.com/2006/actionscript/flash/proxy");
const PUBLIC_ONLY: readonly Namespace[] = [PUBLIC];

export class NamespaceTable {
  private readonly byKind: Map<string, Namespace>[] = [new Map([PUBLIC, AS3, FLASH_PROXY].map((ns) => [ns.uri, ns]))];

  get(uri: string, kind = NamespaceKind.Public): Namespace {
    if (kind === NamespaceKind.Private) return new Namespace(kind, uri);
    this.byKind[kind] ??= new Map();
    let namespace = this.byKind[kind].get(uri);
    if (!namespace) {
      namespace = new Namespace(kind, uri);
      this.byKind[kind].set(uri, namespace);
    }
    return namespace;
  }
}

export const NOT_AN_INDEX = -1;
const MAX_INDEX = 0xfffffffe;

/** The array index that `text` spells in canonical form, or NOT_AN_INDEX. */
export function indexFromText(text: string): number {
  const first = text.charCodeAt(0);
  if (!(first >= 48 && first <= 57)) return NOT_AN_INDEX;
  const index = Number(text) >>> 0;
  return index <= MAX_INDEX && String(index) === text ? index : NOT_AN_INDEX;
}

/** A property's name, with the namespaces in which to look for it. */
export class Multiname {
  /** Whether the name can be that of a dynamic property. */
  readonly isDynamic: boolean;
  /** The array index that a dynamic name spells, or NOT_AN_INDEX. */
  readonly index: number;

  constructor(
    /** "*" where `isAnyName`. */
    readonly local: string,
    /** Null stands for any namespace. */
    readonly namespaces: readonly Namespace[] | null = PUBLIC_ONLY,
    /** Written `ns::name`, as opposed to a bare name with the set of open namespaces. */
    readonly isQualified = false,
    readonly isAttribute = false,
    readonly isAnyName = false,
  ) {
    this.isDynamic = !isAttribute && !isAnyName && (namespaces === PUBLIC_ONLY || !!namespaces?.includes(PUBLIC));
    this.index = this.isDynamic ? indexFromText(local) : NOT_AN_INDEX;
  }

  static qualified(namespace: Namespace, local: string): Multiname {
    return new Multiname(local, [namespace], true);
  }

  /** As error messages show it. */
  toString(): string {
    const local = this.isAttribute ? `@${this.local}` : this.local;
    if (!this.namespaces) return `*::${local}`;
    return this.namespaces.length === 1 ? qualify(this.namespaces[0], local) : local;
  }
}

export function qualify(namespace: Namespace, local: string, separator = "::"): string {
  return namespace.uri === "" ? local : `${namespace.uri}${separator}${local}`;
}

/** Splits `flash.display.Sprite` or `flash.display::Sprite` into its package and its name. */
export function splitQualifiedName(text: string): [uri: string, local: string] {
  const parameter = text.indexOf("Vector.<");
  const head = parameter < 0 ? text : text.slice(0, parameter);
  const colons = head.lastIndexOf("::");
  if (colons >= 0) return [text.slice(0, colons), text.slice(colons + 2)];
  const dot = head.lastIndexOf(".");
  return dot < 0 ? ["", text] : [text.slice(0, dot), text.slice(dot + 1)];
}
