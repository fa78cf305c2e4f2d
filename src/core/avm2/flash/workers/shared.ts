import { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import { readObject, writeObject } from "../../builtins/amf/io";
import { ByteArrayObject, newByteArray } from "../../builtins/bytes/byte-array";
import { isObject, type ScriptObject, type Value, type Vm } from "../../runtime";

const AMF3 = 3;

const sharedBehind = new WeakMap<ScriptObject, Shared>();

/** Something that workers pass by reference. Each VM has one object of its own for it. */
export abstract class Shared {
  protected abstract readonly className: string;
  private readonly objects = new WeakMap<Vm, ScriptObject>();

  objectIn(vm: Vm): ScriptObject {
    return this.knownIn(vm) ?? this.attach(vm.allocate(this.className));
  }

  knownIn(vm: Vm): ScriptObject | undefined {
    return this.objects.get(vm);
  }

  attach(object: ScriptObject): ScriptObject {
    this.objects.set(object.vm, object);
    sharedBehind.set(object, this);
    return object;
  }
}

export function sharedOf<Kind extends Shared>(object: ScriptObject): Kind {
  return sharedBehind.get(object) as Kind;
}

/** A value on its way between workers. */
export interface Parcel {
  /** In bytes. */
  readonly size: number;
  open(vm: Vm): Value;
}

/** As in Flash Player, what is shared must be the value itself: inside another object it is copied. */
export function pack(vm: Vm, value: Value): Parcel {
  if (!isObject(value)) return { size: typeof value === "string" ? value.length : 0, open: () => value };
  if (value instanceof ByteArrayObject && value.shareable) return packMemory(value);
  const shared = sharedBehind.get(value);
  if (shared) return { size: 0, open: (to) => shared.objectIn(to) };
  const buffer = new ByteBuffer();
  writeObject(vm, buffer, AMF3, value);
  return { size: buffer.length, open: (to) => readObject(to, new ByteBuffer(buffer.contents()), AMF3) };
}

/** The bytes behind shareable ByteArrays. Each worker's array has its own position and byte order. */
class SharedMemory {
  private readonly buffer = new ByteBuffer();
  private readonly arrays = new Map<Vm, ByteArrayObject>();

  constructor(first: ByteArrayObject) {
    this.buffer.shareWith(first.buffer);
    this.add(first);
  }

  /** False once its `shareable` has been turned off. */
  includes(array: ByteArrayObject): boolean {
    return array.buffer.twins === this.buffer.twins;
  }

  arrayIn(vm: Vm): ByteArrayObject {
    const known = this.arrays.get(vm);
    if (known && this.includes(known)) return known;
    this.forgetEnded();
    const array = newByteArray(vm);
    array.shareable = true;
    array.buffer.shareWith(this.buffer);
    this.add(array);
    return array;
  }

  private add(array: ByteArrayObject): void {
    this.arrays.set(array.vm, array);
    memories.set(array, this);
  }

  private forgetEnded(): void {
    for (const [vm, { buffer }] of this.arrays) {
      if (!vm.player.isOver) continue;
      this.arrays.delete(vm);
      this.buffer.twins?.delete(buffer);
    }
  }
}

const memories = new WeakMap<ByteArrayObject, SharedMemory>();

function packMemory(array: ByteArrayObject): Parcel {
  const known = memories.get(array);
  const memory = known?.includes(array) ? known : new SharedMemory(array);
  return { size: 0, open: (to) => memory.arrayIn(to) };
}
