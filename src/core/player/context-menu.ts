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

/** The menu that was last opened. Its items are chosen by number, so that a choice can be recorded. */
export class ContextMenus {
  private menu = PLAIN_MENU;

  constructor(private readonly player: Player) {}

  /** Runs the movie's handlers for the opening of a menu. The menu key's is about the focus, and not the pointer. */
  openMenu(isByKey: boolean): ContextMenu {
    const { player } = this;
    const { stage, mouse, focus } = player;
    let editing: ContextMenu["editing"] = null;
    this.menu = PLAIN_MENU;
    if (player.root !== null) {
      player.enter(() => {
        const focused = isByKey ? focus.node : null;
        this.menu = (stage.movie.isAvm2 ? player.avm2 : player.avm1).contextMenu(focused ?? mouse.menuTarget());
        if (!player.paused) editing = startEditing(player, focused ?? mouse.hovered, this.menu);
      });
    }
    return {
      items: this.menu.items.map((item, index) => ({ ...item, select: () => this.selectItem(index) })),
      editing,
      offersZoom: editing === null && this.menu.allowsZoom && stage.showsMenu,
    };
  }

  selectItem(index: number): void {
    this.player.enter(() => this.menu.items[index]?.select());
  }
}

export function openContextMenu(player: Player, isByKey: boolean): ContextMenu {
  return player.services.get(ContextMenus).openMenu(isByKey);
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
