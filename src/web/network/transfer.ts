import type { Wording } from "../../common/messages";
import type { NetworkFailure, NetworkRequest, NetworkResponse } from "../../core/host/network";
import { word } from "../strings";

export const FIRST_ERROR_STATUS = 400;
/** A movie or a sound that gets no byte for this long has stalled. */
const STALL_MS = 30_000;
const UNKNOWN_FILE_BYTES = 16;

/** A response whose body is still coming. */
export interface Transfer {
  readonly response: NetworkResponse;
  /** Null at the end. */
  read(): Promise<Uint8Array | null>;
}

export type Send = (request: NetworkRequest) => Promise<Transfer>;

export class TransferError extends Error {
  /** The reason's message key. */
  readonly key: string;

  constructor(
    /** `refused` is Afterglow's own refusal, where Flash Player would have tried. `policy` is `denied` by a server. */
    readonly kind: NetworkFailure["kind"] | "policy" | "refused",
    reason: Wording,
    readonly status = 0,
  ) {
    super(word(reason));
    this.key = reason[0];
  }
}

export function hostOf(url: string): string {
  return URL.parse(url)?.host ?? "";
}

export function transferOf(response: NetworkResponse, body: ReadableStream<Uint8Array> | null): Transfer {
  const reader = body?.getReader();
  const cut = () => Promise.reject(new TransferError("unreachable", ["refusal_cut", hostOf(response.url)]));
  return {
    response,
    async read() {
      const chunk = (await reader?.read().catch(cut))?.value;
      // The page's bytes belong to the page's realm, where `instanceof` would not know them.
      return chunk ? new Uint8Array(chunk) : null;
    },
  };
}

/** Stands for a file that a movie asked to show and may not read, so that it fails as any file of an unknown type does. */
export function unknownFile(url: string): Transfer {
  const body = new Blob([new Uint8Array(UNKNOWN_FILE_BYTES)]);
  return transferOf({ url, status: 200, redirected: false, length: body.size, headers: [] }, body.stream());
}

export function unlessStalled<Result>(work: Promise<Result>, url: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new TransferError("unreachable", ["refusal_stalled", hostOf(url)])),
      STALL_MS,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
