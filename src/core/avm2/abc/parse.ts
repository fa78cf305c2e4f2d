import { ErrorCode } from "../runtime/error-code";
import { AbcError, AbcReader } from "./reader";
import {
  type AbcFile,
  type BodyRecord,
  ClassFlag,
  type ClassRecord,
  MethodFlag,
  type MethodRecord,
  NameKind,
  type NameRecord,
  type ScriptRecord,
  TraitFlag,
  TraitKind,
  type TraitRecord,
} from "./records";

const MAJOR_VERSIONS = [46, 47];
const NONE: never[] = [];

/** Reads the tables of an ABC file. Code is left as bytes, and most indices are checked when they are used. */
export function parseAbc(bytes: Uint8Array): AbcFile {
  const reader = new AbcReader(bytes);
  const minor = reader.u16();
  const major = reader.u16();
  if (!MAJOR_VERSIONS.includes(major)) throw new AbcError(ErrorCode.NotAbc, major, minor);
  const pools = readPools(reader);
  const methods = reader.list(() => readMethod(reader));
  const metadata = reader.list(() => readMetadata(reader));
  const classes = reader.list(() => readClass(reader, methods));
  const statics = reader.repeat(classes.length, () => readScript(reader, methods));
  const scripts = reader.list(() => readScript(reader, methods));
  let duplicated: number | undefined;
  reader.list(() => {
    const index = readMethodIndex(reader, methods);
    if (methods[index].body) duplicated ??= index;
    methods[index].body = readBody(reader, methods);
  });
  return { bytes, ...pools, methods, metadata, classes, statics, scripts, duplicated };
}

function readPools(reader: AbcReader) {
  return {
    ints: reader.pool(0, () => reader.s32()),
    uints: reader.pool(0, () => reader.s32() >>> 0),
    doubles: reader.pool(Number.NaN, () => reader.f64()),
    strings: reader.pool(0, () => {
      const start = reader.position;
      reader.skip(reader.u30());
      return start;
    }),
    namespaces: reader.pool({ kind: 0, index: 0 }, () => ({ kind: reader.u8(), index: reader.u30() })),
    namespaceSets: reader.pool<number[]>([], () => reader.list(() => reader.u30())),
    names: reader.pool({ kind: NameKind.QName, qualifier: 0, name: 0 }, () => readName(reader)),
  };
}

function readName(reader: AbcReader): NameRecord {
  const kind: NameKind = reader.u8();
  switch (kind) {
    case NameKind.QName:
    case NameKind.QNameA:
      return { kind, qualifier: reader.u30(), name: reader.u30() };
    case NameKind.RtqName:
    case NameKind.RtqNameA:
      return { kind, qualifier: 0, name: reader.u30() };
    case NameKind.RtqNameL:
    case NameKind.RtqNameLA:
      return { kind, qualifier: 0, name: 0 };
    case NameKind.Multiname:
    case NameKind.MultinameA: {
      const name = reader.u30();
      return { kind, qualifier: reader.u30(), name };
    }
    case NameKind.MultinameL:
    case NameKind.MultinameLA:
      return { kind, qualifier: reader.u30(), name: 0 };
    case NameKind.TypeName: {
      const qualifier = reader.u30();
      if (reader.u30() !== 1) throw new AbcError(ErrorCode.CorruptAbc);
      return { kind, qualifier, name: reader.u30() };
    }
    default:
      throw new AbcError(ErrorCode.PoolEntryWrongType, kind);
  }
}

function readMethod(reader: AbcReader): MethodRecord {
  const count = reader.u30();
  const returns = reader.u30();
  const parameters = reader.repeat(count, () => reader.u30());
  const name = reader.u30();
  const flags = reader.u8();
  if (flags & MethodFlag.Native) throw new AbcError(ErrorCode.IllegalNativeMethod);
  const hasOptional = flags & MethodFlag.HasOptional;
  const defaults = hasOptional ? reader.list(() => ({ index: reader.u30(), kind: reader.u8() })) : NONE;
  if (defaults.length > count) throw new AbcError(ErrorCode.CorruptAbc);
  if (flags & MethodFlag.HasParameterNames) reader.repeat(count, () => reader.s32());
  return { parameters, returns, name, flags, defaults, body: null };
}

function readMetadata(reader: AbcReader): AbcFile["metadata"][number] {
  const name = reader.u30();
  const keys = reader.list(() => reader.u30());
  return { name, keys, values: reader.repeat(keys.length, () => reader.u30()) };
}

function readMethodIndex(reader: AbcReader, methods: MethodRecord[]): number {
  const index = reader.u30();
  if (index >= methods.length) throw new AbcError(ErrorCode.MethodExceedsCount, index, methods.length);
  return index;
}

function readClass(reader: AbcReader, methods: MethodRecord[]): ClassRecord {
  const name = reader.u30();
  const base = reader.u30();
  const flags = reader.u8();
  const protectedNamespace = flags & ClassFlag.HasProtectedNamespace ? reader.u30() : 0;
  const interfaces = reader.list(() => reader.u30());
  const { initializer, traits } = readScript(reader, methods);
  return { name, base, flags, protectedNamespace, interfaces, initializer, traits };
}

function readScript(reader: AbcReader, methods: MethodRecord[]): ScriptRecord {
  return { initializer: readMethodIndex(reader, methods), traits: reader.list(() => readTrait(reader, methods)) };
}

function readTrait(reader: AbcReader, methods: MethodRecord[]): TraitRecord {
  const name = reader.u30();
  const flags = reader.u8();
  const kind: TraitKind = flags & 0x0f;
  if (kind > TraitKind.Const || kind === TraitKind.Function) throw new AbcError(ErrorCode.UnsupportedTraitKind, kind);
  const slot = reader.u30();
  const isVariable = kind === TraitKind.Slot || kind === TraitKind.Const;
  const subject = isVariable || kind === TraitKind.Class ? reader.u30() : readMethodIndex(reader, methods);
  const index = isVariable ? reader.u30() : 0;
  const value = index === 0 ? null : { index, kind: reader.u8() };
  const metadata = flags & TraitFlag.HasMetadata ? reader.list(() => reader.u30()) : NONE;
  return { name, kind, flags, slot, subject, value, metadata };
}

function readBody(reader: AbcReader, methods: MethodRecord[]): BodyRecord {
  const maxStack = reader.u30();
  const localCount = reader.u30();
  const firstScope = reader.u30();
  const maxScope = reader.u30() - firstScope;
  const codeLength = reader.u30();
  if (codeLength === 0) throw new AbcError(ErrorCode.InvalidCodeLength, codeLength);
  const codeStart = reader.skip(codeLength);
  const handlers = reader.list(() => ({
    from: reader.u30(),
    to: reader.u30(),
    target: reader.u30(),
    type: reader.u30(),
    variable: reader.u30(),
  }));
  const traits = reader.list(() => readTrait(reader, methods));
  return { maxStack, localCount, maxScope, codeStart, codeLength, handlers, traits };
}
