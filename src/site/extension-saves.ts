import type { OriginSaves } from "../common/saves";
import { SAVES_NEWS_EVENT, SAVES_REPLY_EVENT, SAVES_REQUEST_EVENT, type SavesRequest } from "../embeds/names";
import { pageWindow } from "../web/realm";
import { RemoteSaves } from "../web/saves/remote-saves";

function detailOf(event: Event) {
  return JSON.parse((event as CustomEvent<string>).detail);
}

/** Fails where no extension answers. */
function ask<Result>(question: Omit<SavesRequest, "id">): Promise<Result> {
  const request: SavesRequest = { id: Math.random(), ...question };
  const page = pageWindow();
  return new Promise((resolve, reject) => {
    const finish = (result?: Result) => {
      removeEventListener.call(page, SAVES_REPLY_EVENT, onReply);
      if (result === undefined) reject(new Error("No extension has answered."));
      else resolve(result);
    };
    const onReply = (event: Event) => {
      const { id, result } = detailOf(event);
      if (id === request.id) finish(result);
    };
    addEventListener.call(page, SAVES_REPLY_EVENT, onReply);
    const event = new CustomEvent(SAVES_REQUEST_EVENT, { detail: JSON.stringify(request), cancelable: true });
    if (dispatchEvent.call(page, event)) finish();
  });
}

/** This origin's saves in the visitor's extension. Null if they have none, or have turned it off for the site. */
export async function openExtensionSaves(): Promise<RemoteSaves | null> {
  const read = () => ask<OriginSaves>({});
  const saves = new RemoteSaves({
    read,
    write: (key, data, context) => ask({ write: [key, data], context }),
    missed: (key) => void ask({ missed: key }).catch(() => {}),
  });
  addEventListener.call(pageWindow(), SAVES_NEWS_EVENT, (event: Event) => saves.hear(detailOf(event)));
  const stored = await read().catch(() => null);
  if (stored) saves.adopt(stored);
  return stored && saves;
}
