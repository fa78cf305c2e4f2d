import type { OriginSaves } from "../common/saves";
import { SAVES_REPLY_EVENT, SAVES_REQUEST_EVENT, type SavesRequest } from "../embeds/names";
import { pageWindow } from "../web/realm";
import { RemoteSaves } from "../web/remote-saves";

/** Undefined where no extension answers. */
function ask<Result>(write?: SavesRequest["write"]): Promise<Result | undefined> {
  const request: SavesRequest = { id: Math.random(), write };
  const page = pageWindow();
  return new Promise((resolve) => {
    const finish = (result?: Result) => {
      removeEventListener.call(page, SAVES_REPLY_EVENT, onReply);
      resolve(result);
    };
    const onReply = (event: Event) => {
      const { id, result } = JSON.parse((event as CustomEvent<string>).detail);
      if (id === request.id) finish(result);
    };
    addEventListener.call(page, SAVES_REPLY_EVENT, onReply);
    const event = new CustomEvent(SAVES_REQUEST_EVENT, { detail: JSON.stringify(request), cancelable: true });
    if (dispatchEvent.call(page, event)) finish();
  });
}

/** This origin's saves in the visitor's extension. Null if they have none, or have turned it off for the site. */
export async function openExtensionSaves(): Promise<RemoteSaves | null> {
  const stored = await ask<OriginSaves>();
  if (!stored) return null;
  const saves = new RemoteSaves(
    async (key, data) => (await ask<boolean>([key, data])) ?? Promise.reject(new Error("The extension has gone.")),
  );
  saves.adopt(stored);
  return saves;
}
