import type { ClipboardCommand } from "../host/ui";
import type { InteractiveNode } from "../scene/display/interactive-node";
import { type MenuItem, type MovieMenu, PLAIN_MENU } from "./engines";
import type { Player } from "./player";

/** What Flash Player's own context menu would hold. */
export interface ContextMenu {
  readonly items: readonly MenuItem[];
  /** The commands that are enabled, where the menu is about text. They go to the focus, as `textCommand`s. */
  readonly editing: readonly ClipboardCommand[] | null;
  readonly offersZoom: boolean;
}

/** Runs the movie's handlers for the opening of a menu. The menu key's is about the focus, and not the pointer. */
export function openContextMenu(player: Player, isByKey: boolean): ContextMenu {
  const { stage, mouse, focus } = player;
  let menu = PLAIN_MENU;
  let editing: ContextMenu["editing"] = null;
  if (player.root !== null) {
    player.enter(() => {
      const focused = isByKey ? focus.node : null;
      menu = (stage.movie.isAvm2 ? player.avm2 : player.avm1).contextMenu(focused ?? mouse.menuTarget());
      if (!player.paused) editing = startEditing(player, focused ?? mouse.hovered, menu);
    });
  }
  return {
    items: menu.items.map((item) => ({ ...item, select: () => player.enter(() => item.select()) })),
    editing,
    offersZoom: editing === null && menu.allowsZoom && stage.showsMenu,
  };
}

/** Gives the focus to the text that the menu is about, if it is about any. */
function startEditing({ focus }: Player, target: InteractiveNode | null, { clipboard }: MovieMenu) {
  if (target?.clipboardCommands()) {
    if (focus.node !== target) focus.set(target, "mouse");
    return target.clipboardCommands();
  }
  if (clipboard && !clipboard.owner.contains(focus.node)) focus.set(clipboard.owner, "mouse");
  return clipboard?.enabled ?? null;
}
