import type { ClipNode } from "./clip-node";
import { Work } from "./node";

/** The AS3 frame scripts of one clip, and which of them is due. */
export class FrameScripts {
  private readonly scripts = new Map<number, unknown>();
  due = false;
  running = false;

  constructor(private readonly clip: ClipNode) {}

  set(frame: number, script: unknown): void {
    if (script === null) {
      this.scripts.delete(frame);
      return;
    }
    this.scripts.set(frame, script);
    if (frame !== this.clip.currentFrame || this.running) return;
    this.frameEntered();
    this.clip.player.lifecycle.avm2.queueLateScript(this.clip);
  }

  frameEntered(): void {
    this.due = this.scripts.has(this.clip.currentFrame);
    if (this.due) this.clip.requestWork(Work.Scripts);
  }

  run(): void {
    const { clip } = this;
    const script = this.scripts.get(clip.currentFrame);
    this.due = false;
    if (script === undefined) return;
    this.running = true;
    try {
      clip.player.avm2.runFrameScript(clip, script);
    } finally {
      this.running = false;
    }
  }
}
