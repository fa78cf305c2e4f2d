import { decodeUtf8 } from "../../formats/codecs/utf8";
import { AbcReader } from "../abc/reader";
import { type AbcFile, ConstantKind, type ConstantRecord, NameKind, type NameRecord } from "../abc/records";
import { ErrorCode } from "../runtime/error-code";
import { Multiname, type Namespace, NamespaceKind } from "../runtime/names";
import type { Value } from "../runtime/object";
import type { Metadata } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import { isDeclarable } from "../verify/setting";

const NAMESPACE_KINDS = new Map([
  [ConstantKind.Namespace, NamespaceKind.Public],
  [ConstantKind.PackageNamespace, NamespaceKind.Public],
  [ConstantKind.InternalNamespace, NamespaceKind.Internal],
  [ConstantKind.ProtectedNamespace, NamespaceKind.Protected],
  [ConstantKind.StaticProtectedNamespace, NamespaceKind.StaticProtected],
  [ConstantKind.ExplicitNamespace, NamespaceKind.Explicit],
  [ConstantKind.PrivateNamespace, NamespaceKind.Private],
]);

const ATTRIBUTES = [NameKind.QNameA, NameKind.MultinameA, NameKind.RtqNameA, NameKind.RtqNameLA, NameKind.MultinameLA];
const LATE_NAMES = [NameKind.RtqNameL, NameKind.RtqNameLA, NameKind.MultinameL, NameKind.MultinameLA];
const LATE_NAMESPACES = [NameKind.RtqName, NameKind.RtqNameA, NameKind.RtqNameL, NameKind.RtqNameLA];
const WITH_SETS = [NameKind.Multiname, NameKind.MultinameA, NameKind.MultinameL, NameKind.MultinameLA];

/** A name whose parts may come from the stack. `known` has the other parts. */
export interface PoolName {
  readonly known: Multiname;
  readonly takesName: boolean;
  readonly takesNamespace: boolean;
}

/** The constants of an ABC file, each checked and built when first used. */
export class Pool {
  private readonly strings: string[];
  private readonly namespaces: Namespace[];
  private readonly sets: Namespace[][];
  private readonly names: PoolName[];

  constructor(
    private readonly vm: Vm,
    private readonly file: AbcFile,
  ) {
    this.strings = new Array(file.strings.length);
    this.namespaces = new Array(file.namespaces.length);
    this.sets = new Array(file.namespaceSets.length);
    this.names = new Array(file.names.length);
  }

  /** An entry of a table whose index 0 is no entry. */
  entry<T>(table: readonly T[], index: number): T {
    if (index > 0 && index < table.length) return table[index];
    throw this.vm.verifyError(ErrorCode.PoolIndexRange, index, table.length === 1 ? 0 : table.length);
  }

  string(index: number): string {
    if (this.strings[index] === undefined) {
      const reader = new AbcReader(this.file.bytes, this.entry(this.file.strings, index));
      this.strings[index] = decodeUtf8(reader.take(reader.u30()));
    }
    return this.strings[index];
  }

  optionalString(index: number): string {
    return index === 0 || index >= this.strings.length ? "" : this.string(index);
  }

  namespace(index: number): Namespace {
    if (!this.namespaces[index]) {
      const record = this.entry(this.file.namespaces, index);
      const kind = NAMESPACE_KINDS.get(record.kind);
      if (kind === undefined) throw this.vm.verifyError(ErrorCode.PoolEntryWrongType, index);
      this.namespaces[index] = this.vm.namespaces.get(record.index === 0 ? "" : this.string(record.index), kind);
    }
    return this.namespaces[index];
  }

  name(index: number): PoolName {
    this.names[index] ??= this.buildName(this.entry(this.file.names, index));
    return this.names[index];
  }

  /** The name of a trait or a class, which has one namespace. */
  declaredName(index: number): [Namespace, string] {
    const name = this.name(index);
    const namespace = name.known.namespaces?.[0];
    if (!namespace || !isDeclarable(name)) throw this.vm.verifyError(ErrorCode.PoolEntryWrongType, index);
    return [namespace, name.known.local];
  }

  constant({ kind, index }: ConstantRecord): Value {
    switch (kind) {
      case ConstantKind.Int:
        return this.entry(this.file.ints, index);
      case ConstantKind.Uint:
        return this.entry(this.file.uints, index);
      case ConstantKind.Double:
        return this.entry(this.file.doubles, index);
      case ConstantKind.Utf8:
        return this.string(index);
      case ConstantKind.True:
      case ConstantKind.False:
        return kind === ConstantKind.True;
      case ConstantKind.Null:
        return null;
      case ConstantKind.Undefined:
        return undefined;
      default:
        if (!NAMESPACE_KINDS.has(kind)) throw this.vm.verifyError(ErrorCode.PoolEntryWrongType, index);
        return this.vm.namespaceObject(this.namespace(index));
    }
  }

  metadata(indices: readonly number[]): Metadata[] {
    const records = indices.map((index) => this.file.metadata[index]).filter((record) => record !== undefined);
    return records.map(({ name, keys, values }) => ({
      name: this.optionalString(name),
      items: keys.map((key, at) => ({ key: this.optionalString(key), value: this.optionalString(values[at]) })),
    }));
  }

  private buildName(record: NameRecord): PoolName {
    const { kind, qualifier, name } = record;
    if (kind === NameKind.TypeName) {
      const generic = this.entry(this.file.names, qualifier);
      if (generic.kind === NameKind.TypeName) throw this.vm.verifyError(ErrorCode.CorruptAbc);
      return this.name(qualifier);
    }
    const takesName = LATE_NAMES.includes(kind);
    const hasSet = WITH_SETS.includes(kind);
    const single = hasSet || qualifier === 0 ? null : [this.namespace(qualifier)];
    const local = name === 0 ? "*" : this.string(name);
    const isAny = name === 0 && !takesName;
    const known = new Multiname(
      local,
      hasSet ? this.set(qualifier) : single,
      !hasSet,
      ATTRIBUTES.includes(kind),
      isAny,
    );
    return { known, takesName, takesNamespace: LATE_NAMESPACES.includes(kind) };
  }

  private set(index: number): Namespace[] {
    this.sets[index] ??= this.entry(this.file.namespaceSets, index).map((each) => {
      if (each === 0) throw this.vm.verifyError(ErrorCode.IllegalNamespace);
      return this.namespace(each);
    });
    return this.sets[index];
  }
}
