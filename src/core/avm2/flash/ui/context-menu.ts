import { CLIPBOARD_COMMANDS } from "../../../host/ui";
import { type MenuItem, type MovieMenu, PLAIN_MENU } from "../../../player/engines";
import type { InteractiveNode } from "../../../scene/display/interactive-node";
import { stub } from "../../../stubs";
import {
  type ArrayObject,
  type ClassDefinition,
  nativeClass,
  plainClass,
  type ScriptObject,
  type Vm,
} from "../../runtime";
import { fieldsOf } from "../../runtime/shape";
import type { InteractiveObject } from "../display/interactive-object";
import { objectOf } from "../display-base/display-object";
import { assumingClipboardText } from "./clipboard";
import { NativeMenuItemObject, NativeMenuObject, nativeMenuClasses } from "./native-menu";

const reportLink = stub("flash.ui.ContextMenu.link");

const MAX_CUSTOM_ITEMS = 15;
const MAX_CAPTION_LENGTH = 100;
const BUILT_IN_ITEMS = ["forwardAndBack", "loop", "play", "print", "quality", "rewind", "save", "zoom"];

/** A class of switches, one for each of the player's own menu items. */
function switchesClass(header: string, names: string[], initial: (name: string) => boolean): ClassDefinition {
  const className = header.slice(header.lastIndexOf(".") + 1);
  return plainClass(header, (vm) => ({
    final: true,
    members: {
      "new()"() {
        for (const name of names) fieldsOf(this)[`${name}Item`] = initial(name);
      },
      ...Object.fromEntries(names.map((name) => [`get set ${name}:Boolean`, `${name}Item` as keyof ScriptObject])),
      [`clone():${className}`]() {
        const copy = vm.create(className);
        for (const name of names) vm.set(copy, name, vm.get(this, name));
        return copy;
      },
    },
  }));
}

class MenuItemObject extends NativeMenuItemObject {
  caption: string | null = null;
  separatorBefore = false;
  visible = true;
}

class ContextMenuObject extends NativeMenuObject {
  builtInItems: ScriptObject | null = this.vm.create("ContextMenuBuiltInItems");
  clipboardItems: ScriptObject | null = this.vm.create("ContextMenuClipboardItems");
  customItems: ArrayObject | null = this.vm.newArray();
  clipboardMenu = false;
  link: ScriptObject | null = null;
}

/** The menu of the nearest object at or above `target` that has one, after its `menuSelect` event. */
export function menuFor(vm: Vm, target: InteractiveNode | null): MovieMenu {
  const clicked = objectOf(target ?? vm.player.root) as InteractiveObject | null;
  let owner = clicked;
  while (owner !== null && !owner.contextMenu) owner = owner.eventParent as InteractiveObject | null;
  const menu = owner?.contextMenu;
  if (owner === null || !(menu instanceof ContextMenuObject)) return PLAIN_MENU;
  assumingClipboardText(vm, () => menu.emitAs("ContextMenuEvent", "menuSelect", clicked, owner));
  if (menu.link) reportLink(vm.player);
  const shown = (menu.customItems?.items ?? []).filter(
    (item): item is MenuItemObject => item instanceof MenuItemObject && item.visible && !!item.caption,
  );
  const toItem = (item: MenuItemObject): MenuItem => ({
    caption: (item.caption ?? "").slice(0, MAX_CAPTION_LENGTH),
    enabled: item.enabled,
    separatorBefore: item.separatorBefore,
    select: () => item.emitAs("ContextMenuEvent", "menuItemSelect", clicked, owner),
  });
  const { builtInItems, clipboardItems } = menu;
  const enabled = CLIPBOARD_COMMANDS.filter((name) => clipboardItems !== null && vm.get(clipboardItems, name));
  return {
    items: shown.slice(0, MAX_CUSTOM_ITEMS).map(toItem),
    allowsZoom: builtInItems === null || vm.get(builtInItems, "zoom") === true,
    clipboard: menu.clipboardMenu && menu.link === null ? { owner: owner.node, enabled } : undefined,
  };
}

export const contextMenuClasses = [
  switchesClass("flash.ui.ContextMenuBuiltInItems", BUILT_IN_ITEMS, () => true),
  switchesClass(
    "[API 10] flash.ui.ContextMenuClipboardItems",
    CLIPBOARD_COMMANDS.toSorted(),
    (name) => name === "selectAll",
  ),
  ...nativeMenuClasses,
  nativeClass("flash.ui.ContextMenuItem", MenuItemObject, (vm) => ({
    extends: "NativeMenuItem",
    final: true,
    members: {
      "new(caption:String, separatorBefore:Boolean = false, enabled:Boolean = true, visible:Boolean = true)"(
        caption: string | null,
        separatorBefore: boolean,
        enabled: boolean,
        visible: boolean,
      ) {
        Object.assign(this, { caption, separatorBefore, enabled, visible });
      },
      "get set caption:String": "caption",
      "get set separatorBefore:Boolean": "separatorBefore",
      "get set visible:Boolean": "visible",
      "clone():ContextMenuItem"() {
        return vm.create("ContextMenuItem", this.caption, this.separatorBefore, this.enabled, this.visible);
      },
    },
  })),
  nativeClass("flash.ui.ContextMenu", ContextMenuObject, (vm) => ({
    extends: "NativeMenu",
    final: true,
    members: {
      "get set builtInItems:ContextMenuBuiltInItems": "builtInItems",
      "get set customItems:Array": "customItems",
      "[API 10] get set clipboardItems:ContextMenuClipboardItems": "clipboardItems",
      "[API 10] get set clipboardMenu:Boolean": "clipboardMenu",
      "[API 10] get set link:URLRequest": "link",
      "hideBuiltInItems():void"() {
        if (this.builtInItems !== null) for (const name of BUILT_IN_ITEMS) vm.set(this.builtInItems, name, false);
      },
      "clone():ContextMenu"() {
        const copy = (object: ScriptObject | null) => object && (vm.callProperty(object, "clone") as ScriptObject);
        return Object.assign(vm.create<ContextMenuObject>("ContextMenu"), {
          builtInItems: copy(this.builtInItems),
          clipboardItems: copy(this.clipboardItems),
          customItems: vm.newArray(this.customItems?.items.map((item) => vm.callProperty(item, "clone"))),
          clipboardMenu: this.clipboardMenu,
          link: this.link,
        });
      },
    },
    statics: { "[API 10] get isSupported:Boolean": () => true },
  })),
];
