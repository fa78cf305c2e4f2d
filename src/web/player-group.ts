import type { MovieReport } from "../common/movie-report";
import type { FontHost } from "../core/host/fonts";
import { createCanvasFonts } from "../render/canvas/system-fonts";
import { Engines } from "./engines";
import { FrameLoop } from "./frame-loop";
import type { TouchKeys } from "./input/touch-keys";
import type { Platform } from "./platform";
import { setStrings } from "./strings";

/** A font that is given as bytes needs no leave from the page's policy. */
function addFont(family: string, file: Uint8Array, style: FontFaceDescriptors): Promise<unknown> {
  const face = new FontFace(family, new Uint8Array(file), style);
  (document.fonts as unknown as Set<FontFace>).add(face);
  return face.load();
}

/** A movie in its place. */
export interface GroupMember {
  report(): MovieReport;
  preferencesChanged(): void;
  /** If `id` is that of its report. */
  showDetails?(id: string): void;
  dispose(): void;
}

/** The players of one frame, and what they share. */
export class PlayerGroup {
  readonly loop = new FrameLoop();
  readonly fonts: FontHost = createCanvasFonts(
    () => new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D,
    { addFont },
  );
  readonly engines = new Engines(
    (name) => this.loadPart(name),
    () => this.loadWebGl(),
  );
  /** Null until it has loaded, which it does only where a movie may draw with it. */
  webGl: typeof import("../render/accelerated") | null = null;
  readonly members = new Set<GroupMember>();
  readonly touchKeys = new Set<TouchKeys>();
  private readonly parts = new Map<string, Promise<unknown>>();
  private isReportDue = false;

  constructor(readonly platform: Platform) {}

  /** No movie may be added before this has resolved. */
  async open(): Promise<void> {
    await this.platform.open();
    setStrings(this.platform.strings);
    if (this.mayWantWebGl) await this.loadWebGl();
  }

  preferencesChanged(): void {
    if (this.mayWantWebGl) void this.loadWebGl();
    for (const member of this.members) member.preferencesChanged();
  }

  showDetails(id: string): void {
    for (const member of this.members) member.showDetails?.(id);
  }

  add(member: GroupMember): void {
    this.members.add(member);
    this.stateChanged();
  }

  remove(member: GroupMember): void {
    this.members.delete(member);
    this.stateChanged();
  }

  close(): void {
    for (const member of [...this.members]) member.dispose();
    this.members.clear();
    this.platform.saves.sendNow();
    this.platform.moviesChanged?.([]);
  }

  stateChanged(): void {
    if (this.isReportDue || !this.platform.moviesChanged) return;
    this.isReportDue = true;
    setTimeout(() => {
      this.isReportDue = false;
      this.platform.moviesChanged?.([...this.members].map((member) => member.report()));
    });
  }

  loadPart<Part>(name: string): Promise<Part> {
    const loading = this.parts.get(name) ?? this.platform.loadPart(name);
    this.parts.set(name, loading);
    loading.catch(() => this.parts.delete(name));
    return loading as Promise<Part>;
  }

  /** A site may choose the renderer movie by movie, and has this one in its bundle. */
  private get mayWantWebGl(): boolean {
    return this.platform.preferences.renderer !== "canvas" || !this.platform.hasPartsAtHand;
  }

  /** Without it, movies draw in software. */
  private async loadWebGl(): Promise<void> {
    this.webGl ??= await this.loadPart<PlayerGroup["webGl"]>("webgl").catch(() => null);
  }
}
