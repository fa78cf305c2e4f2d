// An ABC file as it is stored. Numbers that stand for names, strings, methods and classes are indices.

export enum ConstantKind {
  Undefined = 0x00,
  Utf8 = 0x01,
  Int = 0x03,
  Uint = 0x04,
  PrivateNamespace = 0x05,
  Double = 0x06,
  Namespace = 0x08,
  False = 0x0a,
  True = 0x0b,
  Null = 0x0c,
  PackageNamespace = 0x16,
  InternalNamespace = 0x17,
  ProtectedNamespace = 0x18,
  ExplicitNamespace = 0x19,
  StaticProtectedNamespace = 0x1a,
}

export enum NameKind {
  QName = 0x07,
  Multiname = 0x09,
  QNameA = 0x0d,
  MultinameA = 0x0e,
  RtqName = 0x0f,
  RtqNameA = 0x10,
  RtqNameL = 0x11,
  RtqNameLA = 0x12,
  MultinameL = 0x1b,
  MultinameLA = 0x1c,
  TypeName = 0x1d,
}

export enum MethodFlag {
  NeedsArguments = 0x01,
  NeedsActivation = 0x02,
  NeedsRest = 0x04,
  HasOptional = 0x08,
  IgnoresRest = 0x10,
  Native = 0x20,
  SetsDefaultNamespace = 0x40,
  HasParameterNames = 0x80,
}

export enum ClassFlag {
  Sealed = 0x01,
  Final = 0x02,
  Interface = 0x04,
  HasProtectedNamespace = 0x08,
}

export enum TraitKind {
  Slot,
  Method,
  Getter,
  Setter,
  Class,
  Function,
  Const,
}

export enum TraitFlag {
  Final = 0x10,
  Override = 0x20,
  HasMetadata = 0x40,
}

export interface NameRecord {
  kind: NameKind;
  /** A namespace or a set of them; for a TypeName, the generic type's name. */
  qualifier: number;
  /** A string; for a TypeName, the parameter's name. */
  name: number;
}

export interface ConstantRecord {
  index: number;
  kind: ConstantKind;
}

export interface MethodRecord {
  parameters: number[];
  returns: number;
  name: number;
  flags: number;
  defaults: ConstantRecord[];
  body: BodyRecord | null;
}

export interface HandlerRecord {
  from: number;
  to: number;
  target: number;
  type: number;
  variable: number;
}

export interface BodyRecord {
  maxStack: number;
  localCount: number;
  maxScope: number;
  codeStart: number;
  codeLength: number;
  handlers: HandlerRecord[];
  traits: TraitRecord[];
}

export interface TraitRecord {
  name: number;
  kind: TraitKind;
  flags: number;
  slot: number;
  /** A variable's type, a class or a method, by `kind`. */
  subject: number;
  value: ConstantRecord | null;
  metadata: number[];
}

export interface ClassRecord {
  name: number;
  base: number;
  flags: number;
  protectedNamespace: number;
  interfaces: number[];
  initializer: number;
  traits: TraitRecord[];
}

/** A script, or the static side of a class. */
export interface ScriptRecord {
  initializer: number;
  traits: TraitRecord[];
}

export const METHOD_TRAITS: readonly TraitKind[] = [TraitKind.Method, TraitKind.Getter, TraitKind.Setter];

export interface AbcFile {
  bytes: Uint8Array;
  ints: number[];
  uints: number[];
  doubles: number[];
  /** Where each string's length is stored: they are decoded when first used. */
  strings: number[];
  namespaces: ConstantRecord[];
  namespaceSets: number[][];
  names: NameRecord[];
  methods: MethodRecord[];
  metadata: { name: number; keys: number[]; values: number[] }[];
  classes: ClassRecord[];
  statics: ScriptRecord[];
  scripts: ScriptRecord[];
  /** The first method that has two bodies. The error names it, which takes linking. */
  duplicated: number | undefined;
}
