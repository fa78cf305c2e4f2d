import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FlvDemuxer } from "../../src/core/formats/codecs/containers/flv";
import type { AudioPacket, ScriptPacket, VideoPacket } from "../../src/core/formats/codecs/containers/packets";

export const hasFfmpeg = spawnSync("ffmpeg", ["-version"]).status === 0;

/** Runs ffmpeg with arguments that are separated by spaces, and returns the file that it writes. */
export function ffmpeg(command: string, input?: Uint8Array): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  const output = join(folder, "output");
  try {
    const result = spawnSync("ffmpeg", ["-v", "error", "-cpuflags", "0", ...command.split(" "), output], { input });
    if (result.status !== 0) throw new Error(`ffmpeg ${command}: ${result.stderr}`);
    return new Uint8Array(readFileSync(output));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A sweep on the left and a tone on the right, both with bursts of noise that make an encoder switch windows. */
export function soundInput(seconds: number): string {
  const burst = "0.3*(random(0)-0.5)*lt(mod(t\\,0.25)\\,0.02)";
  return `-f lavfi -i aevalsrc=0.4*sin(2*PI*(200+900*t)*t)+${burst}|0.3*sin(2*PI*440*t)+${burst}:d=${seconds}`;
}

export function videoInput(seconds: number, size = "176x144", rate = 12): string {
  return `-f lavfi -i testsrc2=s=${size}:r=${rate}:d=${seconds}`;
}

export function demuxFlv(file: Uint8Array) {
  const found = { audio: [] as AudioPacket[], video: [] as VideoPacket[], script: [] as ScriptPacket[] };
  new FlvDemuxer({
    audio: (packet) => found.audio.push(packet),
    video: (packet) => found.video.push(packet),
    script: (packet) => found.script.push(packet),
  }).push(file);
  return found;
}

export function largestDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < expected.length; index++) {
    largest = Math.max(largest, Math.abs(actual[index] - expected[index]));
  }
  return largest;
}

/** In decibels. */
export function signalToNoise(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  let signal = 0;
  let noise = 0;
  for (let index = 0; index < expected.length; index++) {
    signal += expected[index] ** 2;
    noise += (actual[index] - expected[index]) ** 2;
  }
  return 10 * Math.log10(signal / noise);
}
