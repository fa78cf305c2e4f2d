import { type MenuItem, type MovieMenu, PLAIN_MENU } from "../../../player/engines";
import type { DisplayNode } from "../../../scene/display/node";
import {
  type Avm1,
  defineClass,
  flagAll,
  isObject,
  methods,
  type ScriptObject,
  sinceFlag,
  type Value,
} from "../../runtime";
import { assign, member } from "./geom/loose";

const BUILT_IN_ITEMS = ["print", "forward_back", "rewind", "loop", "play", "quality", "zoom", "save"];
const ITEM_FIELDS = ["caption", "onSelect", "separatorBefore", "enabled", "visible"];
/** Flash Player's limits on what a movie adds. */
const MAX_ITEMS = 15;
const MAX_CAPTION_LENGTH = 100;

function builtInItems(vm: Avm1, shown: boolean): ScriptObject {
  return vm.newObject(Object.fromEntries(BUILT_IN_ITEMS.map((name) => [name, shown])));
}

export const contextMenuClass = defineClass("ContextMenu", {
  scripted: true,
  construct(vm, self, [onSelect]) {
    assign(self, { onSelect, builtInItems: builtInItems(vm, true), customItems: vm.newArray() });
  },
  prototype: [
    methods(
      { since: 7, scripted: true },
      {
        copy(vm, self) {
          const copy = vm.toObject(vm.construct("ContextMenu"));
          copy?.set("onSelect", self.get("onSelect"));
          const items = vm.toObject(self.get("customItems"))?.toArray() ?? [];
          copy?.set("builtInItems", self.get("builtInItems"));
          copy?.set("customItems", vm.newArray(items.map((item) => vm.toObject(item)?.callMethod("copy"))));
          return copy;
        },
        hideBuiltInItems: (vm, self) => self.set("builtInItems", builtInItems(vm, false)),
      },
    ),
  ],
});

export const contextMenuItemClass = defineClass("ContextMenuItem", {
  scripted: true,
  construct(_vm, self, [caption, onSelect, separatorBefore, enabled, visible]) {
    assign(self, {
      caption,
      onSelect,
      separatorBefore: separatorBefore ?? false,
      enabled: enabled ?? true,
      visible: visible ?? true,
    });
  },
  prototype: [
    methods(
      { since: 7, scripted: true },
      {
        copy(vm, self) {
          const copy = vm.toObject(vm.construct("ContextMenuItem"));
          for (const name of ITEM_FIELDS) copy?.set(name, self.get(name));
          return copy;
        },
      },
    ),
    flagAll(sinceFlag(7)),
  ],
});

function readItem(vm: Avm1, owner: Value, item: Value): MenuItem[] {
  const [caption, onSelect, separatorBefore, enabled, visible] = ITEM_FIELDS.map((name) => member(vm, item, name));
  if (!isObject(item) || !isObject(onSelect) || !vm.toBoolean(visible)) return [];
  const text = vm.toText(caption).slice(0, MAX_CAPTION_LENGTH);
  const select = () => void vm.enter(() => onSelect.call(item, [owner, item]));
  return text.trim() === ""
    ? []
    : [{ caption: text, enabled: vm.toBoolean(enabled), separatorBefore: vm.toBoolean(separatorBefore), select }];
}

/** The `menu` of the nearest node that has one, or else of level 0. */
export function movieMenuFor(vm: Avm1, target: DisplayNode | null): MovieMenu {
  for (let node = target ?? vm.player.stage.childAtDepth(0) ?? null; node?.parent; node = node.parent) {
    const owner = vm.objectOf(node);
    const menu = member(vm, owner, "menu");
    if (!isObject(menu)) continue;
    menu.callMethod("onSelect", [owner, menu]);
    const items = vm.toObject(menu.get("customItems"))?.toArray() ?? [];
    const allowsZoom = vm.toBoolean(member(vm, menu.get("builtInItems"), "zoom"));
    return { items: items.flatMap((item) => readItem(vm, owner, item)).slice(0, MAX_ITEMS), allowsZoom };
  }
  return PLAIN_MENU;
}
