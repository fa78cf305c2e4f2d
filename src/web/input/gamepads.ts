import type { PadName } from "../../common/key-names";
import { pageWindow } from "../realm";

/** The buttons of the standard layout, in order. The triggers double as the shoulder buttons. */
const BUTTONS: readonly (PadName | null)[] = [
  ...(["PadA", "PadB", "PadX", "PadY", "PadL", "PadR", "PadL", "PadR", "PadSelect", "PadStart"] as const),
  null,
  null,
  ...(["PadUp", "PadDown", "PadLeft", "PadRight"] as const),
];
const DEAD_ZONE = 0.5;
/** While there is no pad, so many frames pass between looks for one. */
const POLLS_WITHOUT_PAD = 10;

function pressedOn({ buttons, axes: [x = 0, y = 0] }: Pick<Gamepad, "buttons" | "axes">): PadName[] {
  const pressed = BUTTONS.filter((name, index): name is PadName => name !== null && buttons[index]?.pressed);
  if (Math.abs(x) > DEAD_ZONE) pressed.push(x < 0 ? "PadLeft" : "PadRight");
  if (Math.abs(y) > DEAD_ZONE) pressed.push(y < 0 ? "PadUp" : "PadDown");
  return pressed;
}

function connectedPads(): Gamepad[] {
  try {
    return Array.from(pageWindow().navigator.getGamepads()).filter((pad) => pad !== null);
  } catch {
    // A frame's permissions policy may forbid gamepads.
    return [];
  }
}

export class Gamepads {
  private held = new Set<PadName>();
  private pollsToSkip = 0;

  constructor(private readonly setButton: (name: PadName, down: boolean) => void) {}

  /** Asking for the pads starts the browser's polling of them, so that waits until a movie has the focus. */
  poll(isWanted: boolean): void {
    if (!isWanted && this.held.size === 0) return;
    if (this.pollsToSkip-- > 0) return;
    const pads = isWanted ? connectedPads() : [];
    this.pollsToSkip = isWanted && pads.length === 0 ? POLLS_WITHOUT_PAD : 0;
    const before = this.held;
    this.held = new Set(pads.flatMap(pressedOn));
    for (const name of before) if (!this.held.has(name)) this.setButton(name, false);
    for (const name of this.held) if (!before.has(name)) this.setButton(name, true);
  }
}
