import type { ClipNode } from "../../scene/display/clip-node";
import type { MovieState } from "../flash/movie-state";

/** Sends the events of the root movie's LoaderInfo, at the ends of frames. */
export class RootProgress {
  private isInitialized = false;
  private isComplete = false;
  private reported = 0;

  constructor(
    private readonly root: ClipNode,
    private readonly state: MovieState,
  ) {}

  frameEnded(): "over" | "loading" {
    const { loaderInfo, rootFailed, rootConstructed } = this.state;
    if (rootFailed || this.isComplete) return "over";
    if (!rootConstructed) return "loading";
    const [loaded, total] = loaderInfo.progress;
    if (!this.isInitialized) {
      this.isInitialized = true;
      loaderInfo.emit("init");
    }
    if (loaded !== this.reported) {
      this.reported = loaded;
      loaderInfo.emitAs("ProgressEvent", "progress", loaded, total);
    }
    if (this.isComplete || loaded < total || !this.root.timeline.complete) return "loading";
    this.isComplete = true;
    loaderInfo.emit("complete");
    return "over";
  }
}
