import { fromBase64 } from "../../common/base64";
import { type Transfer, TransferError } from "../../web/network/transfer";
import type { BrokerChunk, BrokerOpening, BrokerRequest, Failed } from "../protocol";
import type { Link } from "./link";

/** How often in a row a download starts again because the background was stopped under it. */
const MAX_RESTARTS = 3;

function errorOf({ failure: { kind, reason } }: Failed): TransferError {
  return new TransferError(kind, reason, reason[0] === "refusal_status" ? Number(reason[2]) : 0);
}

class BrokerTransfer {
  /** Chosen here, so that a request can be cancelled before its server answers. */
  private readonly id = crypto.getRandomValues(new Uint32Array(4)).join();
  private next: BrokerChunk | null = null;
  private done = false;
  private delivered = 0;
  /** After a restart: how much of the new download the movie already has. */
  private toSkip = 0;
  private restarts = 0;

  constructor(
    private readonly link: Pick<Link, "call" | "tell">,
    private readonly request: BrokerRequest,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.cancel());
  }

  async open(): Promise<BrokerOpening> {
    const opening = await this.link.call("fetchOpen", { ...this.request, id: this.id }).catch(() => null);
    if (opening === null) return this.reopen();
    this.done = "failure" in opening;
    if ("failure" in opening) throw errorOf(opening);
    this.next = opening;
    if (this.signal.aborted) this.cancel();
    return opening;
  }

  async read(): Promise<Uint8Array | null> {
    while (!this.done && !this.signal.aborted) {
      const chunk = this.next ?? (await this.link.call("fetchRead", this.id).catch(() => null));
      this.next = null;
      if (chunk === null) await this.reopen();
      else if ("failure" in chunk) throw errorOf(chunk);
      else {
        const bytes = this.take(chunk);
        if (bytes.length > 0) return bytes;
      }
    }
    return null;
  }

  private take({ data, done }: BrokerChunk): Uint8Array {
    const all = fromBase64(data);
    const fresh = all.subarray(this.toSkip);
    this.toSkip -= all.length - fresh.length;
    this.delivered += fresh.length;
    this.done = done;
    if (fresh.length > 0) this.restarts = 0;
    return fresh;
  }

  /** A POST may already have had its effect, so it is never sent twice. */
  private reopen(): Promise<BrokerOpening> {
    if (this.request.method === "POST" || this.signal.aborted || ++this.restarts > MAX_RESTARTS) {
      throw new TransferError("unreachable", ["refusal_extensionGone"]);
    }
    this.toSkip = this.delivered;
    return this.open();
  }

  private cancel(): void {
    if (!this.done) this.link.tell("fetchCancel", this.id);
  }
}

export async function openThroughBroker(
  link: Pick<Link, "call" | "tell">,
  request: BrokerRequest,
  signal: AbortSignal,
): Promise<Transfer> {
  signal.throwIfAborted();
  const transfer = new BrokerTransfer(link, request, signal);
  const { response } = await transfer.open();
  return { response, read: () => transfer.read() };
}
