import type { FunctionObject } from "./function";
import { lowerCase } from "./letter-case";
import type { Value } from "./value";
import type { Avm1 } from "./vm";

/** Past these, objects get a shape of their own, so that a movie cannot grow the transition tree without end. */
const MAX_SHARED_PROPERTIES = 96;
const MAX_SHARED_SHAPES = 20000;

export interface Accessor {
  readonly getter: FunctionObject | null;
  readonly setter: FunctionObject | null;
  /** How many calls of the getter and setter are under way. */
  depth: number;
}

/** Where a property is and how it behaves. Only an object with a unique shape may change one. */
export class Property {
  accessor: Accessor | null = null;
  /** Makes the value on first use. */
  lazy: (() => Value) | null = null;

  constructor(
    readonly name: string,
    readonly slot: number,
    public flags: number,
  ) {}
}

/** Properties by name, oldest first. A line of shared shapes uses one table, and each sees a prefix of it. */
class PropertyTable {
  readonly exact = new Map<string, Property>();
  readonly freeSlots: number[] = [];
  private folded: Map<string, Property> | null = null;

  add(property: Property): void {
    this.exact.set(property.name, property);
    if (this.folded) addFolded(this.folded, property);
  }

  remove(property: Property): void {
    this.exact.delete(property.name);
    this.freeSlots.push(property.slot);
    if (this.folded?.size === this.exact.size + 1) this.folded.delete(lowerCase(property.name));
    else this.folded = null;
  }

  findFolded(foldedName: string): Property | undefined {
    if (!this.folded) {
      this.folded = new Map();
      for (const property of this.exact.values()) addFolded(this.folded, property);
    }
    return this.folded.get(foldedName);
  }
}

function addFolded(folded: Map<string, Property>, property: Property): void {
  const key = lowerCase(property.name);
  if (!folded.has(key)) folded.set(key, property);
}

/**
 * The layout of an object. Objects that got the same properties in the same order share a shape. Any change of layout
 * gives an object another shape, so an inline cache is valid for as long as it sees the same one.
 */
export class Shape {
  private transitions: Map<string, Shape> | null = null;
  private lastFlags = 0;

  private constructor(
    readonly vm: Avm1,
    private readonly table: PropertyTable,
    readonly slotCount: number,
    /** Whether one object alone has this shape. */
    readonly unique: boolean,
  ) {}

  static root(vm: Avm1): Shape {
    return new Shape(vm, new PropertyTable(), 0, false);
  }

  /** Finds a property by the case rule of the running movie, whatever its version flags. */
  find(name: string): Property | undefined {
    const exact = this.table.exact.get(name);
    if (exact !== undefined && exact.slot < this.slotCount) return exact;
    if (this.vm.caseSensitive) return undefined;
    const folded = this.table.findFolded(this.vm.fold(name));
    return folded !== undefined && folded.slot < this.slotCount ? folded : undefined;
  }

  /** Oldest first. */
  properties(): Property[] {
    const all = [...this.table.exact.values()];
    return this.unique ? all : all.slice(0, this.slotCount);
  }

  /** The slot that the next added property will get. */
  nextSlot(): number {
    return this.unique ? (this.table.freeSlots.at(-1) ?? this.slotCount) : this.slotCount;
  }

  adding(name: string, flags: number): Shape {
    if (this.unique) {
      const slot = this.table.freeSlots.pop() ?? this.slotCount;
      this.table.add(new Property(name, slot, flags));
      return new Shape(this.vm, this.table, Math.max(this.slotCount, slot + 1), true);
    }
    const known = this.transitions?.get(name);
    if (known?.lastFlags === flags) return known;
    if (known || this.slotCount >= MAX_SHARED_PROPERTIES || this.vm.sharedShapeCount >= MAX_SHARED_SHAPES) {
      return this.renewed().adding(name, flags);
    }
    return this.addTransition(name, flags);
  }

  /** Call on a unique shape, with one of its own properties. */
  removing(property: Property): Shape {
    this.table.remove(property);
    return this.renewed();
  }

  /** A unique shape with the same layout, which no cache has seen. */
  renewed(): Shape {
    return new Shape(this.vm, this.unique ? this.table : this.copyTable(), this.slotCount, true);
  }

  private addTransition(name: string, flags: number): Shape {
    const table = this.table.exact.size === this.slotCount ? this.table : this.copyTable();
    table.add(new Property(name, this.slotCount, flags));
    const next = new Shape(this.vm, table, this.slotCount + 1, false);
    next.lastFlags = flags;
    this.transitions ??= new Map();
    this.transitions.set(name, next);
    this.vm.sharedShapeCount++;
    return next;
  }

  private copyTable(): PropertyTable {
    const table = new PropertyTable();
    for (const { name, slot, flags } of this.properties()) table.add(new Property(name, slot, flags));
    return table;
  }
}
