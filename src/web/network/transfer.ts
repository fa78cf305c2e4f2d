import type { Wording } from "../../common/messages";
import type { NetworkFailure, NetworkResponse } from "../../core/host/network";
import { word } from "../strings";

/** A response whose body is still coming. */
export interface Transfer {
  readonly response: NetworkResponse;
  /** Null at the end. */
  read(): Promise<Uint8Array | null>;
}

export class TransferError extends Error {
  constructor(
    readonly kind: NetworkFailure["kind"] | "policy",
    reason: Wording,
    readonly status = 0,
  ) {
    super(word(reason));
  }
}

export function transferOf(response: NetworkResponse, body: ReadableStream<Uint8Array> | null): Transfer {
  const reader = body?.getReader();
  const cut = () => Promise.reject(new TransferError("unreachable", ["refusal_cut", new URL(response.url).host]));
  return {
    response,
    async read() {
      const chunk = (await reader?.read().catch(cut))?.value;
      // The page's bytes belong to the page's realm, where `instanceof` would not know them.
      return chunk ? new Uint8Array(chunk) : null;
    },
  };
}
