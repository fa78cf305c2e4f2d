import type { ClipNode } from "./clip-node";
import { Work } from "./node";

/** The AS3 frame scripts of one clip, and which of them is due. */
export class FrameScripts {
  private readonly scripts = new Map<number, unknown>();
  private watchers: Map<number, Set<() => void>> | null = null;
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

  watch(frame: number, watcher: () => void): void {
    this.watchers ??= new Map();
    this.watchers.set(frame, new Set(this.watchers.get(frame)).add(watcher));
  }

  frameEntered(): void {
    const frame = this.clip.currentFrame;
    this.due = this.scripts.has(frame) || this.watchers?.has(frame) === true;
    if (this.due) this.clip.requestWork(Work.Scripts);
  }

  run(): void {
    const { clip } = this;
    const script = this.scripts.get(clip.currentFrame);
    this.due = false;
    this.running = true;
    try {
      for (const watcher of this.watchers?.get(clip.currentFrame) ?? []) watcher();
      if (script !== undefined) clip.player.avm2.runFrameScript(clip, script);
    } finally {
      this.running = false;
    }
  }
}
