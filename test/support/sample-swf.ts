import { concatBytes } from "../../src/core/formats/codecs/bytes";
import { ButtonState, ButtonTransition, ClipEvent } from "../../src/core/formats/swf/records";
import { colorTransform } from "../../src/core/geometry/color-transform";
import { IDENTITY, matrix } from "../../src/core/geometry/matrix";
import { rect } from "../../src/core/geometry/rect";
import * as swf from "./swf-builder";
import { TagCode, tag, Writer } from "./swf-builder";

const BOX = rect(0, 0, 400, 200);
const square = swf.outline(swf.corners(BOX));

function morph(): Uint8Array {
  const start = new Writer().u8(1, 0).rgba(0xffff0000).rgba(0xff0000ff).u8(0).bytes(square).done();
  const end = swf.outline(swf.corners(rect(0, 0, 800, 100)));
  return tag(TagCode.DefineMorphShape, new Writer().u16(5).rect(BOX).rect(BOX).u32(start.length).bytes(start, end));
}

function font(): Uint8Array {
  const body = new Writer()
    .u16(6)
    .u8(0x85, 0, 2)
    .string("F")
    .u16(1, 4, 4 + square.length)
    .bytes(square);
  return tag(TagCode.DefineFont3, body.u16(65, 900, 100, 0, 500).rect(BOX).u16(1, 65, 65, -20));
}

function text(): Uint8Array {
  const body = new Writer().u16(7).rect(BOX).matrix(IDENTITY).u8(1, 8, 0x8c).u16(6).rgb(0x102030).u16(240);
  return tag(TagCode.DefineText, body.u8(1).bits(1, 0).bits(8, -5).u8(0));
}

function filteredPlacement(): Uint8Array {
  const body = new Writer().u16(0x0302, 2, 1).u8(1, 2).rgba(0x80ffffff).u32(0x40000).u32(0x18000).u16(0x200);
  return tag(TagCode.PlaceObject3, body.u8(0xa3, 3));
}

/** One tag of each of the families that the parser reads. */
export const SAMPLE_TAGS = [
  swf.backgroundColor(0x336699),
  swf.defineShape(
    1,
    [
      [0, 0],
      [100, 0],
      [150, 50, 100, 100],
    ],
    0x80ff0000,
    { width: 20, color: 0xff000000 },
  ),
  swf.defineSprite(2, [swf.place({ depth: 1, id: 1 }), swf.showFrame()]),
  swf.defineButton(
    3,
    [{ states: ButtonState.Up, id: 1 }],
    [{ transitions: ButtonTransition.OverDownToOverUp, actions: [6] }],
  ),
  swf.defineBitmap(4, 2, [0xff112233, 0x80400000]),
  morph(),
  font(),
  text(),
  tag(TagCode.DefineEditText, new Writer().u16(8).rect(BOX).u16(0x0281, 6, 240).string("v").string("né")),
  swf.defineSound(9, 0x3e, 2, Uint8Array.of(0, 1, 0, 2)),
  tag(TagCode.StartSound, new Writer().u16(9).u8(0x1c).u16(3).u8(1).u32(10).u16(0x8000, 0x4000)),
  swf.exportAssets({ 2: "clip" }),
  swf.place({
    depth: 1,
    id: 2,
    name: "a",
    matrix: matrix(2, 0.5, -0.25, 1, 30, -40),
    colorTransform: colorTransform(0.5, 1, 1, 1, -10, 0, 0, 20),
    clipActions: [{ events: ClipEvent.Load, actions: [7] }],
  }),
  filteredPlacement(),
  swf.doAction(swf.traceAction("hello")),
  swf.frameLabel("one"),
  swf.showFrame(),
];

/** Turns an uncompressed movie into a ZWS one, given a `.lzma` encoder. */
export function withLzma(movie: Uint8Array, encode: (bytes: Uint8Array) => Uint8Array): Uint8Array {
  const stream = encode(movie.subarray(8));
  const header = new Writer()
    .u8(0x5a)
    .bytes(movie.subarray(1, 8))
    .u32(stream.length - 13);
  return concatBytes([header.done(), stream.subarray(0, 5), stream.subarray(13)]);
}
