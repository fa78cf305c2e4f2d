import { type ArrayObject, type NativeMembers, nativeClass, type Value, type Vm } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";

// In Flash Player these are only the bases of ContextMenu and ContextMenuItem. AIR gives them their members.

export class NativeMenuItemObject extends EventDispatcherObject {
  enabled = true;
  label: string | null = "";
  isSeparator = false;
  checked = false;
  data: Value = null;
  name: string | null = "";
  menu: NativeMenuObject | null = null;
}

export class NativeMenuObject extends EventDispatcherObject {
  readonly items: NativeMenuItemObject[] = [];

  insert(item: NativeMenuItemObject | null, index = this.items.length): Value {
    if (item === null) throw this.vm.argumentError(PlayerError.NullParameter, "item");
    if (item.menu !== null) throw this.vm.argumentError(PlayerError.InvalidParameter);
    this.items.splice(this.checkIndex(index, 1), 0, item);
    item.menu = this;
    return item;
  }

  removeAt(index: number): Value {
    const [item] = this.items.splice(this.checkIndex(index), 1);
    item.menu = null;
    return item;
  }

  clear(): void {
    for (const item of this.items.splice(0)) item.menu = null;
  }

  checkIndex(index: number, spare = 0): number {
    if (index < 0 || index >= this.items.length + spare) throw this.vm.rangeError(PlayerError.IndexOutOfBounds);
    return index;
  }
}

const isAir = (vm: Vm) => vm.player.options.runtime === "AIR";

function menuMembers(vm: Vm): NativeMembers<NativeMenuObject> {
  return {
    "get parent:NativeMenu": () => null,
    "get numItems:int"() {
      return this.items.length;
    },
    "get items:Array"() {
      return vm.newArray(this.items.slice());
    },
    "set items:Array"(list: ArrayObject | null) {
      const type = vm.classOf("NativeMenuItem").instanceTraits;
      this.clear();
      for (const item of list?.items ?? []) this.insert(type.coerce(item) as NativeMenuItemObject | null);
    },
    "addItem(item:NativeMenuItem):NativeMenuItem": NativeMenuObject.prototype.insert,
    "addItemAt(item:NativeMenuItem, index:int):NativeMenuItem"(item: NativeMenuItemObject | null, index: number) {
      return this.insert(item, index);
    },
    "getItemAt(index:int):NativeMenuItem"(index: number) {
      return this.items[this.checkIndex(index)];
    },
    "getItemIndex(item:NativeMenuItem):int"(item: NativeMenuItemObject) {
      return this.items.indexOf(item);
    },
    "containsItem(item:NativeMenuItem):Boolean"(item: NativeMenuItemObject) {
      return this.items.includes(item);
    },
    "removeItem(item:NativeMenuItem):NativeMenuItem"(item: NativeMenuItemObject) {
      return this.removeAt(this.items.indexOf(item));
    },
    "removeItemAt(index:int):NativeMenuItem": NativeMenuObject.prototype.removeAt,
    "removeAllItems():void": NativeMenuObject.prototype.clear,
  };
}

const ITEM_MEMBERS: NativeMembers<NativeMenuItemObject> = {
  'new(label:String = "", isSeparator:Boolean = false)'(label: string | null, isSeparator: boolean) {
    Object.assign(this, { label, isSeparator });
  },
  "get set label:String": "label",
  "get set name:String": "name",
  "get set checked:Boolean": "checked",
  "get set data:Object": "data",
  "get isSeparator:Boolean": "isSeparator",
  "get menu:NativeMenu": "menu",
};

export const nativeMenuClasses = [
  nativeClass("[API 10] flash.display.NativeMenu", NativeMenuObject, (vm) => ({
    extends: "EventDispatcher",
    members: isAir(vm) ? menuMembers(vm) : {},
  })),
  nativeClass("[API 10] flash.display.NativeMenuItem", NativeMenuItemObject, (vm) => ({
    extends: "EventDispatcher",
    members: { "get set enabled:Boolean": "enabled", ...(isAir(vm) && ITEM_MEMBERS) },
  })),
];
