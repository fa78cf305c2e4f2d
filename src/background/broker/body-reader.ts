import { concatBytes } from "../../core/formats/codecs/bytes";
import { Refusal } from "./outside";

const MAX_DOWNLOAD_BYTES = 1024 * 1024 * 1024;
const CHUNK_BYTES = 512 * 1024;
/** A read waits this long for more bytes to share its message. */
const GATHER_MS = 4;

const after = (ms: number) => new Promise<null>((resolve) => setTimeout(resolve, ms, null));

/** Reads a body in pieces that suit a message, and only as fast as they are asked for. */
export class BodyReader {
  done = false;
  private readonly reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private pending: Promise<Uint8Array | undefined> | null = null;
  private total = 0;

  constructor(
    response: Response,
    private readonly host: string,
  ) {
    this.reader = response.body?.getReader();
  }

  /** At least `minimum` bytes, unless the body ends first. */
  async read(minimum = 1): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let length = 0;
    let deadline: Promise<null> | null = null;
    while (!this.done && length < CHUNK_BYTES) {
      this.pending ??= this.next();
      if (length >= minimum) deadline ??= after(GATHER_MS);
      // What arrived before a failure is delivered; the next read reports the failure.
      const chunk = await (deadline ? Promise.race([this.pending.catch(() => null), deadline]) : this.pending);
      if (chunk === null) break;
      this.pending = null;
      this.done = chunk === undefined;
      if (chunk) chunks.push(chunk);
      length += chunk?.length ?? 0;
    }
    return concatBytes(chunks);
  }

  cancel(): void {
    this.reader?.cancel().catch(() => {});
  }

  private async next(): Promise<Uint8Array | undefined> {
    const result = await this.reader?.read().catch(() => {
      throw new Refusal("unreachable", "refusal_cut", this.host);
    });
    this.total += result?.value?.length ?? 0;
    if (this.total > MAX_DOWNLOAD_BYTES) throw new Refusal("refused", "refusal_tooLarge", this.host);
    return result?.value;
  }
}
