import { isProgram, movieInProjector } from "../../core/formats/swf/signature";
import type { DownloadListener } from "../../core/host/network";

/** The very bytes that play, for the user to keep. A second request might be refused, or be given something else. */
export class RootFile {
  private arrive!: (file: Blob | Error) => void;
  private readonly arrival = new Promise<Blob | Error>((resolve) => {
    this.arrive = resolve;
  });

  /** Keeps what passes to `listener`, as a blob, which is outside the page's memory. */
  record(listener: DownloadListener): DownloadListener {
    const chunks: Uint8Array[] = [];
    return {
      open: (response) => listener.open(response),
      data: (chunk) => {
        chunks.push(chunk);
        listener.data(chunk);
      },
      end: () => {
        this.arrive(new Blob(chunks.splice(0) as BlobPart[]));
        listener.end();
      },
      fail: (failure) => {
        chunks.length = 0;
        this.arrive(new Error(failure.reason));
        listener.fail(failure);
      },
    };
  }

  /** For a movie that a checkpoint has brought back. */
  adopt(file: Uint8Array): void {
    this.arrive(new Blob([file as BlobPart]));
  }

  /** Waits for the last byte. */
  async whole(): Promise<Uint8Array> {
    const file = await this.arrival;
    if (file instanceof Error) throw file;
    return new Uint8Array(await file.arrayBuffer());
  }

  /** Of a projector, only its movie. */
  async movie(): Promise<Blob> {
    const bytes = await this.whole();
    const movie = isProgram(bytes) ? movieInProjector(bytes) : bytes;
    return new Blob([movie as BlobPart], { type: "application/x-shockwave-flash" });
  }
}
