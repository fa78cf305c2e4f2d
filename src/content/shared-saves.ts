import { SAVES_NEWS_EVENT, SAVES_REPLY_EVENT, SAVES_REQUEST_EVENT, type SavesRequest } from "../embeds/names";
import { callBackground, isOrphaned } from "../extension/call-background";
import { SaveLine } from "../extension/save-line";

function tell(event: string, detail: unknown): void {
  dispatchEvent(new CustomEvent(event, { detail: JSON.stringify(detail) }));
}

/** A site's own player reads its origin's saves and keeps them up to date, as a player of the extension would. */
export function shareSaves(): void {
  let line: SaveLine | undefined;

  async function answer({ write, context, missed }: SavesRequest): Promise<unknown> {
    // A site that is off can't read, and so can't write.
    if (write) return (await line?.write([write[0], write[1], context]))?.result;
    if (missed) return callBackground("missedSave", missed);
    const saves = await callBackground("readSaves");
    line ??= new SaveLine((news) => tell(SAVES_NEWS_EVENT, news));
    return saves;
  }

  addEventListener(SAVES_REQUEST_EVENT, async (event) => {
    if (isOrphaned()) return;
    const request: SavesRequest = JSON.parse((event as CustomEvent<string>).detail);
    event.preventDefault();
    tell(SAVES_REPLY_EVENT, { id: request.id, result: await answer(request).catch(() => undefined) });
  });
}
