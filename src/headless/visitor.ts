import type { Point } from "../core/geometry/matrix";
import { type Button, findButtons } from "./buttons";
import type { HeadlessPlayback } from "./playback";

const [ENTER, SPACE] = [13, 32];

/** Someone who watches a movie that nobody else does, and clicks. */
export class Visitor {
  /** How many frames have been played. */
  frames = 0;
  private clicked = new WeakSet<object>();

  constructor(readonly movie: HeadlessPlayback) {}

  get seconds(): number {
    return (this.frames * this.movie.frameTime) / 1000;
  }

  async step(): Promise<void> {
    await this.movie.frame();
    this.movie.player.prepareRender();
    this.frames++;
  }

  async watch(seconds: number): Promise<void> {
    const until = this.seconds + seconds;
    while (this.seconds < until && !this.movie.ended) await this.step();
  }

  /** The likeliest first. */
  buttons(): Button[] {
    const { player } = this.movie;
    let found: Button[] = [];
    // To ask whether a clip is a button may run a script.
    player.enter(() => {
      found = findButtons(player, player.host.renderer.viewport);
    });
    return found;
  }

  /** The likeliest button that has not been offered before. */
  nextButton(buttons = this.buttons()): Button | null {
    const button = buttons.find(({ node }) => !this.clicked.has(node)) ?? null;
    if (button) this.clicked.add(button.node);
    return button;
  }

  /** Takes two frames, since many movies look at the mouse only once in each. */
  async click(at: Point): Promise<void> {
    const { player } = this.movie;
    player.handleInput({ type: "mouseMove", ...at });
    await this.step();
    player.handleInput({ type: "mouseDown", ...at, button: "left" });
    await this.step();
    player.handleInput({ type: "mouseUp", ...at, button: "left" });
  }

  /** When no button is left to try: a click in the middle, Space and Enter, and from then on each button again. */
  async tryAnything(): Promise<void> {
    const { player, renderer } = this.movie;
    this.clicked = new WeakSet();
    player.handleInput({ type: "focus" });
    await this.click({ x: renderer.viewport.width / 2, y: renderer.viewport.height / 2 });
    for (const keyCode of [SPACE, ENTER]) {
      const key = { keyCode, charCode: keyCode, location: 0 };
      player.handleInput({ type: "keyDown", ...key });
      if (keyCode === SPACE) player.handleInput({ type: "text", text: " " });
      await this.step();
      player.handleInput({ type: "keyUp", ...key });
    }
  }
}
