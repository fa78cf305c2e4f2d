import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { MIX_RATE } from "../../core/host/audio";
import type { Picture } from "../../headless/pictures";
import { UserError } from "../command-line";
import { describeFileError } from "../load-movie";

interface Format {
  /** How the pictures are stored as they come. */
  readonly pictures: string;
  /** The inputs after that file, and the output's options. */
  readonly finish: string;
  readonly timeline: string;
}

/** Players take untagged video of a small size for BT.601, and of a large one for BT.709, so it is tagged. */
const YUV = `-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709 -pix_fmt yuv420p
  -colorspace bt709 -color_primaries bt709 -color_trc bt709`;
const WITH_SOUND = `-f f32le -ar ${MIX_RATE} -ac 2 -i sound.raw -c:v copy`;
const FORMATS = new Map<string, Format>([
  [
    ".mp4",
    {
      timeline: "pictures.mp4",
      pictures: `${YUV} -c:v libx264 -crf 18 -preset veryfast -tune animation`,
      finish: `${WITH_SOUND} -c:a aac -b:a 192k -movflags +faststart`,
    },
  ],
  [
    ".webm",
    {
      timeline: "pictures.webm",
      pictures: `${YUV} -c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 5 -row-mt 1`,
      finish: `${WITH_SOUND} -c:a libopus -b:a 128k`,
    },
  ],
  [
    ".gif",
    {
      timeline: "pictures.nut",
      pictures: "-c:v ffv1",
      // Read twice, so that the frames need not wait in memory for their palette.
      finish: "-i pictures.nut -filter_complex [0]palettegen[colors];[1][colors]paletteuse",
    },
  ],
]);

function formatOf(path: string): Format {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw new UserError(`--out must end in ${[...FORMATS.keys()].join(", ")}`);
  return format;
}

class Ffmpeg {
  readonly process: ChildProcessByStdio<Writable, null, Readable>;
  /** Rejects with ffmpeg's own complaint. */
  readonly done: Promise<void>;

  /** `options` holds no text of the user's. */
  constructor(options: string, folder: string) {
    const args = ["-v", "error", ...options.split(/\s+/)];
    this.process = spawn("ffmpeg", args, { cwd: folder, stdio: ["pipe", "ignore", "pipe"] });
    this.process.stdin.on("error", () => {});
    this.done = Promise.all([once(this.process, "close"), text(this.process.stderr)]).then(
      ([[status], complaint]) => {
        if (status !== 0) throw new UserError(`ffmpeg failed: ${complaint.trim().split("\n")[0]}`);
      },
      () => Promise.reject(new UserError("ffmpeg is not on PATH: install it to export video")),
    );
    this.done.catch(() => {});
  }
}

/** A video that is written a frame at a time. The file appears only when it is whole. */
export class VideoFile {
  private readonly format: Format;
  private readonly folder: string;
  private encoder: Ffmpeg | null = null;

  constructor(
    private readonly path: string,
    private readonly frameRate: number,
  ) {
    this.format = formatOf(path);
    this.folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  }

  static checkName(path: string): void {
    formatOf(path);
  }

  /** `sound` is what is heard while the picture shows. */
  async add({ width, height, data }: Picture, sound: Float32Array): Promise<void> {
    const { format, folder } = this;
    const input = `-f rawvideo -pix_fmt rgba -s ${width}x${height} -r ${this.frameRate} -i pipe:0`;
    this.encoder ??= new Ffmpeg(`${input} ${format.pictures} ${format.timeline}`, folder);
    appendFileSync(join(folder, "sound.raw"), new Uint8Array(sound.buffer, sound.byteOffset, sound.byteLength));
    const { process, done } = this.encoder;
    await new Promise((written) => process.stdin.write(new Uint8Array(data), written)).then((error) => error && done);
  }

  async finish(): Promise<void> {
    const { format, folder, path } = this;
    this.encoder?.process.stdin.end();
    await this.encoder?.done;
    const whole = `whole${extname(path).toLowerCase()}`;
    await new Ffmpeg(`-nostdin -i ${format.timeline} ${format.finish} ${whole}`, folder).done;
    try {
      copyFileSync(join(folder, whole), path);
    } catch (error) {
      throw new UserError(`Cannot write ${path}: ${describeFileError(error)}`);
    }
  }

  dispose(): void {
    this.encoder?.process.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
