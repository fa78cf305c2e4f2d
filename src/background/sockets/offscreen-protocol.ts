/** Between Chrome's worker and its offscreen document. */
export const WIRE_CHANNEL = "wires";
/** The worker holds this lock for as long as it lives. */
export const WORKER_LOCK = "wires";

export type WireMessage = { readonly id: number } & (
  | { readonly type: "dial"; readonly url: string }
  | { readonly type: "data"; readonly bytes: Uint8Array }
  | { readonly type: "open" | "close" }
);
