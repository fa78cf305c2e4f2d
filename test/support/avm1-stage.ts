import { compileActions } from "./actionscript1";
import { playSwf } from "./play-swf";
import { buildSwf, doAction, showFrame } from "./swf-builder";

const script = (source: string) => doAction(compileActions(source));

/** A timeline with a frame for each argument: its tags, among which a string is a script. */
export function timeline(...frames: (string | (string | Uint8Array)[])[]): Uint8Array[] {
  const tagsOf = (frame) => [frame].flat().map((part) => (typeof part === "string" ? script(part) : part));
  return frames.flatMap((frame) => [...tagsOf(frame), showFrame()]);
}

/** Source that defines `box(parent, name, depth, x)`, which makes a clip that is a filled square of 50 pixels. */
export const BOX = `function box(parent, name, depth, x) {
  var clip = parent.createEmptyMovieClip(name, depth);
  clip.beginFill(0); clip.lineTo(50, 0); clip.lineTo(50, 50); clip.lineTo(0, 50); clip.lineTo(0, 0); clip.endFill();
  clip._x = x;
  return clip;
}`;

/** Plays the first frames of an AVM1 movie. */
export async function playTags(tags: Uint8Array[], frames = 1, { version = 8, ...setup } = {}) {
  const movie = await playSwf(buildSwf(tags, { version, frameRate: 25 }), setup);
  await movie.frames(frames);
  return {
    ...movie,
    click(x: number, y: number) {
      movie.pressMouse(x, y);
      movie.releaseMouse(x, y);
    },
    tapKey(keyCode: number) {
      for (const type of ["keyDown", "keyUp"]) movie.player.handleInput({ type, keyCode, charCode: 0, location: 0 });
    },
  };
}

export async function linesOf(...given: Parameters<typeof playTags>): Promise<string[]> {
  return (await playTags(...given)).lines;
}
