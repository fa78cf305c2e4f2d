import type { Bindings } from "./bindings";
import { Unit } from "./paint-shader";
import { ROW_TEXELS, TEXEL_WORDS, TexelList } from "./texel-list";

const FIRST_CAPACITY = 512 * ROW_TEXELS;
const MAX_ROWS = 4096;
/** The store grows when this share of a lap went to meshes that the lap had overwritten. */
const MAX_REBUILT_SHARE = 1 / 4;

/** A shape's triangles and its paint, on the GPU. */
export interface Mesh {
  readonly store: MeshStore;
  /** How many texels the store had taken before it. */
  readonly position: number;
  readonly address: number;
  readonly texels: number;
  readonly triangles: number;
  /** Whether no two of its triangles overlap, and all lie within the shape. */
  readonly isConvex: boolean;
}

/**
 * All meshes, in one texture that is written as a ring. So nothing has to be freed: a mesh is good until the ring comes
 * round to it, and one that is still needed then is built again.
 */
export class MeshStore {
  /** A mesh is built here, from the texel `staged` on. */
  readonly list: TexelList;
  staged = 0;
  /** The position of the next mesh. */
  private head = 0;
  private address = 0;
  private oldestKept = 0;
  private oldestInUse = Infinity;
  private rebuilt = 0;
  private readonly maxCapacity: number;

  /** `flush` draws all that waits, and calls `upload` for it. */
  constructor(
    bindings: Bindings,
    maxSide: number,
    private readonly flush: () => void,
  ) {
    this.list = new TexelList(bindings, Unit.Meshes, FIRST_CAPACITY);
    this.maxCapacity = Math.min(MAX_ROWS, maxSide) * ROW_TEXELS;
  }

  /** Whether a mesh is still here. If not, the caller is about to build it again. */
  keeps(mesh: Mesh): boolean {
    if (mesh.store !== this) return false;
    if (mesh.position >= this.oldestKept) return true;
    this.rebuilt += mesh.texels;
    return false;
  }

  /** Keeps a mesh from being overwritten before it is drawn. */
  use({ position }: Mesh): void {
    if (position < this.oldestInUse) this.oldestInUse = position;
  }

  /** Takes in the mesh that was just built. One that no texture could hold is left empty. */
  add(texels: number, triangles: number, isConvex: boolean): Mesh {
    const fits = texels + ROW_TEXELS <= this.maxCapacity;
    if (fits) this.makeRoom(texels);
    const { head: position, address } = this;
    if (!fits) return { store: this, position, address, texels: 0, triangles: 0, isConvex };
    this.head += texels;
    this.address += texels;
    this.staged += texels;
    this.oldestKept = Math.max(this.oldestKept, this.head + ROW_TEXELS - this.list.capacity);
    return { store: this, position, address, texels, triangles, isConvex };
  }

  upload(): void {
    this.list.upload(this.staged, this.address - this.staged);
    this.staged = 0;
    this.oldestInUse = Infinity;
  }

  private makeRoom(texels: number): void {
    const { list, staged } = this;
    const wraps = this.address + texels > list.capacity;
    if (!wraps && this.head + texels + ROW_TEXELS - list.capacity <= this.oldestInUse) return;
    this.flush();
    list.ints.copyWithin(0, staged * TEXEL_WORDS, (staged + texels) * TEXEL_WORDS);
    if (wraps) this.startLap(texels);
  }

  private startLap(texels: number): void {
    const { list } = this;
    this.head += list.capacity - this.address;
    this.address = 0;
    let capacity = list.capacity * (this.rebuilt > list.capacity * MAX_REBUILT_SHARE ? 2 : 1);
    while (capacity < texels + ROW_TEXELS) capacity *= 2;
    capacity = Math.min(capacity, this.maxCapacity);
    this.rebuilt = 0;
    if (capacity === list.capacity) return;
    list.resize(capacity);
    this.oldestKept = this.head;
  }
}
