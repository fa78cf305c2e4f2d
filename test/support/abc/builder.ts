import { Opcode } from "../../../src/core/avm2/abc/opcode";
import { OPERANDS, Operands } from "../../../src/core/avm2/abc/operands";
import { ConstantKind, NameKind, TraitKind } from "../../../src/core/avm2/abc/records";
import { AS3 } from "../../../src/core/avm2/runtime/names";

/** An instruction with its operands, or the name of a place. Jumps take such names. */
export type Line = Opcode | [Opcode, ...(number | string)[]] | string;

export interface MethodSource {
  code: Line[];
  parameters?: string[];
  returns?: string;
  flags?: number;
  maxStack?: number;
  maxScope?: number;
  localCount?: number;
  handlers?: { from: string; to: string; target: string; type?: string }[];
}

function u30(value: number): number[] {
  return value >>> 0 < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...u30(value >>> 7)];
}

const s24 = (value: number) => [value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff];
const counted = (entries: number[][], extra = 0) => [...u30(entries.length + extra), ...entries.flat()];

/** Assembles an ABC file whose one script defines global functions. */
export class AbcBuilder {
  private readonly doubles: number[][] = [];
  private readonly strings: number[][] = [];
  private readonly names: number[][] = [];
  private readonly methods: number[][] = [];
  private readonly bodies: number[][] = [];
  private readonly traits: number[][] = [];
  private readonly namespaces = ["", AS3.uri].map((uri) => [ConstantKind.PackageNamespace, this.string(uri)]);

  string(text: string): number {
    const bytes = [...new TextEncoder().encode(text)];
    return this.strings.push([...u30(bytes.length), ...bytes]);
  }

  double(value: number): number {
    return this.doubles.push([...new Uint8Array(Float64Array.of(value).buffer)]);
  }

  /** A name that is public, or in the AS3 namespace. */
  name(text: string): number {
    return text === "*" ? 0 : this.names.push([NameKind.Multiname, ...u30(this.string(text)), 1]);
  }

  /** The name of `object[key]`. */
  lateName(kind = NameKind.MultinameL): number {
    return this.names.push([kind, 1]);
  }

  /** A name that is internal to a package. */
  internalName(packageName: string, text: string): number {
    const namespace = this.namespaces.push([ConstantKind.InternalNamespace, ...u30(this.string(packageName))]);
    return this.names.push([NameKind.QName, namespace, ...u30(this.string(text))]);
  }

  method(source: MethodSource): number {
    const {
      parameters = [],
      returns = "*",
      flags = 0,
      maxStack = 32,
      maxScope = 4,
      localCount = 8,
      handlers = [],
    } = source;
    const types = [returns, ...parameters].flatMap((type) => u30(this.name(type)));
    const index = this.methods.push([parameters.length, ...types, 0, flags]) - 1;
    const places = new Map<string, number>();
    assemble(source.code, places);
    const code = assemble(source.code, places);
    const table = handlers.map(({ from, to, target, type = "*" }) =>
      [...[from, to, target].map((place) => places.get(place) ?? 0), this.name(type), 0].flatMap(u30),
    );
    this.bodies.push([
      ...[index, maxStack, localCount, 0, maxScope, code.length].flatMap(u30),
      ...code,
      ...counted(table),
      0,
    ]);
    return index;
  }

  defineFunction(name: string, source: MethodSource): void {
    const qualified = this.names.push([NameKind.QName, 1, ...u30(this.string(name))]);
    this.traits.push([...u30(qualified), TraitKind.Method, 0, ...u30(this.method(source))]);
  }

  /** Gives the last method a second body. */
  repeatBody(): void {
    this.bodies.push(...this.bodies.slice(-1));
  }

  build(initializer: Line[] = []): Uint8Array {
    const script = [...u30(this.method({ code: [...initializer, Opcode.ReturnVoid] })), ...counted(this.traits)];
    const pools = [[], [], this.doubles, this.strings, this.namespaces, [[2, 1, 2]], this.names];
    const tables = [this.methods, [], [], [script], this.bodies];
    return Uint8Array.from([
      16,
      0,
      46,
      0,
      ...pools.flatMap((pool) => counted(pool, 1)),
      ...tables.flatMap((table) => counted(table)),
    ]);
  }
}

/** Records the places as it passes them, so a second run gets the jumps forward right. */
function assemble(lines: Line[], places: Map<string, number>): number[] {
  const bytes: number[] = [];
  for (const line of lines) {
    if (typeof line === "string") {
      places.set(line, bytes.length);
      continue;
    }
    const [opcode, ...operands] = typeof line === "number" ? [line] : line;
    const start = bytes.length;
    const offsets = (base: number) => operands.map((place) => s24((places.get(place as string) ?? 0) - base));
    bytes.push(opcode);
    if (OPERANDS[opcode] === Operands.Offset) bytes.push(...offsets(start + 4)[0]);
    else if (OPERANDS[opcode] === Operands.Byte) bytes.push((operands[0] as number) & 0xff);
    else if (OPERANDS[opcode] === Operands.Switch) {
      const [fallback, ...cases] = offsets(start);
      bytes.push(...fallback, ...counted(cases, -1));
    } else bytes.push(...(operands as number[]).flatMap(u30));
  }
  return bytes;
}
