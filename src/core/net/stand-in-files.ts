import { encodeUtf8 } from "../formats/codecs/utf8";

const ACTIONSCRIPT_3 = 8;
const [SCRIPT_TAG, AMF_STRING, AMF_OBJECT, AMF_END] = [18, 2, 3, 9];

/** One empty frame, on a stage of no size. The VM that loads it gives it its behaviour. */
export function emptyMovie(isAvm2: boolean): Uint8Array {
  const [stage, rate, frameCount] = [[0], [0, 30], [1, 0]];
  const [attributes, showFrame, end] = [
    [0x44, 0x11, isAvm2 ? ACTIONSCRIPT_3 : 0, 0, 0, 0],
    [0x40, 0],
    [0, 0],
  ];
  const body = [stage, rate, frameCount, attributes, showFrame, end].flat();
  return Uint8Array.of(0x46, 0x57, 0x53, isAvm2 ? 9 : 8, 8 + body.length, 0, 0, 0, ...body);
}

/** An FLV tag that calls a method of the stream's client with `{ name }`. */
function callTag(method: string, name: string): number[] {
  const text = (value: string) => [0, value.length, ...encodeUtf8(value)];
  const body = [AMF_STRING, ...text(method), AMF_OBJECT, ...text("name"), AMF_STRING, ...text(name), 0, 0, AMF_END];
  const tag = [SCRIPT_TAG, 0, 0, body.length, ...new Array(7).fill(0), ...body];
  return [...tag, 0, 0, 0, tag.length];
}

/** A video with no pictures, and the cue point at which a trailer let its game start. */
export function emptyTrailer(): Uint8Array {
  const header = [...encodeUtf8("FLV"), 1, 0, 0, 0, 0, 9, 0, 0, 0, 0];
  return Uint8Array.of(...header, ...callTag("onCuePoint", "enterPlay"));
}
