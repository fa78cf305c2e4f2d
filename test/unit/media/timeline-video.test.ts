import { zlibSync } from "fflate";
import { expect, it } from "vitest";
import { playMedia } from "../../support/media";
import { buildSwf, defineSprite, place, showFrame, TagCode, tag, Writer } from "../../support/swf-builder";

const SCREEN_VIDEO = 3;
const SIDE = 16;

/** A keyframe of Screen Video in one colour. */
function videoFrame(frame: number, bgr: number[]): Uint8Array {
  const block = zlibSync(Uint8Array.from({ length: SIDE * SIDE * 3 }, (_, at) => bgr[at % 3]));
  const header = [0x10 | SCREEN_VIDEO, 0, SIDE, 0, SIDE, 0, block.length];
  return tag(TagCode.VideoFrame, new Writer().u16(1, frame).bytes(header, block));
}

it("shows a video whose frames are among a clip's tags", async () => {
  const stream = tag(TagCode.DefineVideoStream, new Writer().u16(1, 1, SIDE, SIDE).bytes([0, SCREEN_VIDEO]));
  const clip = defineSprite(2, [place({ depth: 1, id: 1 }), videoFrame(0, [255, 0, 0]), showFrame()]);
  const { playback, frames } = await playMedia(buildSwf([stream, clip, place({ depth: 1, id: 2 }), showFrame()]));
  await frames(3);
  expect([...playback.picture().data.subarray(0, 3)]).toEqual([0, 0, 255]);
});
