import { expect, it } from "vitest";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { Channel } from "../../../src/core/rtmp/channel";
import { ChunkReader, MessageType, writeChunks } from "../../../src/core/rtmp/chunks";
import { parseAddress } from "../../../src/core/rtmp/routes";
import { Timeline } from "../../../src/core/rtmp/timeline";
import { chunksOf } from "../../support/media";

const hex = (text: string) => new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));
const show = ({ type, streamId, time, body }) =>
  `${type} on ${streamId} at ${time}: ${Buffer.from(body).toString("hex")}`;

function read(bytes: Uint8Array, size = bytes.length): string[] {
  const messages: string[] = [];
  const reader = new ChunkReader((message) => messages.push(show(message)));
  for (const chunk of chunksOf(bytes, size)) reader.push(chunk);
  return messages;
}

it.each([1, 5, 1000])("reads every kind of header, %d bytes at a time", (size) => {
  const bytes = hex(`02 000000 000004 01 00000000 00000002
    04 0003e8 000001 08 01000000 aa   84 000014 bb   c4 cc   44 000005 000000 09
    0000 ffffff 000003 09 02000000 01000000 0102   010001 000007 000003 12 01000000 0a0b   c000 01000000 03
    02 000000 000004 02 00000000 0000 c2 0140   c10001 0c0d c10001 0e`);
  expect(read(bytes, size)).toEqual([
    "8 on 1 at 1000: aa",
    "8 on 1 at 1020: bb",
    "8 on 1 at 1040: cc",
    "9 on 1 at 1045: ",
    "9 on 2 at 16777216: 010203",
    "18 on 1 at 14: 0c0d0e",
  ]);
});

it("bounds what a server can make it keep", () => {
  expect(() => read(hex("02 000000 000004 01 00000000 00000000"))).toThrow("chunk size is 0");
  const streams = Array.from({ length: 1100 }, (_, id) => Uint8Array.of(0xc1, id, id >> 8));
  expect(() => read(concatBytes(streams))).toThrow("too many chunk streams");
  const unfinished = [3, 4, 5].flatMap((id) => [hex(`0${id} 000000 ffffff 09 01000000`), new Uint8Array(0xf00000)]);
  expect(() => read(concatBytes([hex("02 000000 000004 01 00000000 00f00000"), ...unfinished]))).toThrow("unfinished");
});

it("answers pings, acknowledges what it gets and splits aggregates", () => {
  const [written, heard] = [[], []];
  const channel = new Channel((bytes) => written.push(bytes), {
    ready() {},
    message: (each) => heard.push(show(each)),
  });
  const send = (type: MessageType, body: string) =>
    channel.push(writeChunks({ type, streamId: 1, time: 500, body: hex(body) }));
  channel.push(new Uint8Array(3073).fill(3));
  send(MessageType.WindowSize, "00001000");
  send(MessageType.UserControl, "0006 00000007");
  send(MessageType.Aggregate, "08 000001 000010 00 000000 aa 0000000c  09 000001 000030 00 000000 bb 0000000c");
  expect(read(concatBytes(written.slice(1)))).toEqual(["3 on 0 at 0: 00000c11", "4 on 0 at 0: 000700000007"]);
  expect(heard).toEqual(["8 on 1 at 500: aa", "9 on 1 at 532: bb"]);
});

it("reads addresses, and takes none that it can't keep secret", () => {
  expect(parseAddress("RTMP://a.test:81/app/room?x=1", "own.test")).toMatchObject({
    host: "a.test",
    app: "app/room?x=1",
  });
  expect(parseAddress("rtmp:/app", "own.test")).toMatchObject({ host: "own.test", app: "app" });
  expect(parseAddress("rtmps://a.test/app", "").routes.map(({ isSecure }) => isSecure)).toEqual([true, true]);
  for (const uri of ["rtmpe://a.test/app", "rtmfp://a.test", "rtmp://a@b.test/"])
    expect(parseAddress(uri, "")).toBeNull();
});

it("counts a live stream from 0 and on through a new start, and drops what a recording repeats", () => {
  const [live, recorded] = [new Timeline(0), new Timeline(0)];
  expect([9000, 9100, 0, 100, 50_000].map((time) => live.place("video", time, true))).toEqual([0, 100, 100, 200, 200]);
  expect(recorded.place("video", 9000, false)).toBe(9000);
  expect(recorded.resume()).toBe(9000);
  expect([7000, 9000, 9100].map((time) => recorded.place("video", time, false))).toEqual([null, null, 9100]);
});
