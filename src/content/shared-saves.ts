import { SAVES_REPLY_EVENT, SAVES_REQUEST_EVENT, type SavesRequest } from "../embeds/names";
import { callBackground, isOrphaned } from "../extension/call-background";

/** A site's own player reads its origin's saves and keeps them up to date, as a player of the extension would. */
export function shareSaves(): void {
  let hasRead = false;

  async function answer({ write }: SavesRequest): Promise<unknown> {
    // A site that is off can't read, and so can't write.
    if (write) return hasRead ? callBackground("writeSave", write[0], write[1]) : undefined;
    const { saves, modified } = await callBackground("welcome");
    hasRead = true;
    return { saves, modified };
  }

  addEventListener(SAVES_REQUEST_EVENT, async (event) => {
    if (isOrphaned()) return;
    const request: SavesRequest = JSON.parse((event as CustomEvent<string>).detail);
    event.preventDefault();
    const result = await answer(request).catch(() => undefined);
    dispatchEvent(new CustomEvent(SAVES_REPLY_EVENT, { detail: JSON.stringify({ id: request.id, result }) }));
  });
}
