import { type DatedSave, isLater, type SaveNews } from "../../common/saves";
import { readRuffleSave, readSiteSave } from "../../common/site-storage";
import { RemoteSaves, type RemoteStore, type Write } from "../../web/saves/remote-saves";
import { LineWrites } from "../line-writes";
import type { DownTheLine } from "../protocol";
import { addToJournal, readJournal, removeFromJournal } from "./journal";
import type { Link } from "./link";

/** The background as a store. The player tab's writes go by a port of their own while there is one. */
class Background implements RemoteStore {
  private shortcut: MessagePort | null = null;
  private readonly writes = new LineWrites();

  constructor(private readonly link: Link) {}

  read: RemoteStore["read"] = () => this.link.call("readSaves");
  missed: RemoteStore["missed"] = (key, title) => this.link.tell("missedSave", key, title);

  write: RemoteStore["write"] = async (...args) => {
    if (!this.shortcut) return this.link.call("writeSave", ...args);
    const { result, error } = await this.writes.send(this.shortcut, args);
    if (error) throw new Error(error);
    return result === true;
  };

  useShortcut(port: MessagePort, hear: (news: SaveNews) => void): void {
    this.shortcut = port;
    port.onmessage = ({ data }: MessageEvent<DownTheLine>) => {
      if (data.news) hear(data.news);
      this.writes.receive(data);
    };
  }

  dropShortcut(): void {
    this.shortcut = null;
    this.writes.failAll();
  }
}

/** The extension's saves, with what the site's own storage has to add. */
export class ExtensionSaves extends RemoteSaves {
  private isConnected = true;
  private readonly journalled = new Set<Write>();

  constructor(
    link: Link,
    private readonly background = new Background(link),
  ) {
    super(background);
  }

  /** Resolves once the store has what closed tabs left in the journal, and this frame has it too. */
  async recover(): Promise<void> {
    const left = readJournal();
    if (left.every(({ context }) => context.writer === this.writer)) return;
    const replay = async (write: Write) => {
      await this.background.write(write.key, write.data, write.context);
      removeFromJournal(write);
    };
    const outcomes = await Promise.allSettled(left.sort((a, b) => a.context.modified - b.context.modified).map(replay));
    if (outcomes.some(({ status }) => status === "fulfilled")) await this.catchUp();
  }

  useShortcut(port: MessagePort): void {
    this.background.useShortcut(port, (news) => this.hear(news));
  }

  override hear(news: SaveNews): void {
    const isBack = !this.isConnected && news.kind === "connected";
    if (news.kind !== "changed") this.isConnected = news.kind === "connected";
    if (isBack) this.recover();
    super.hear(news);
    if (news.kind !== "disconnected") return;
    this.background.dropShortcut();
    for (const write of this.unanswered()) this.journal(write);
  }

  /** Takes over a later save that the site's own player has left, or else one of Ruffle's. */
  override find(key: string): DatedSave | null {
    const own = super.find(key);
    const sites = readSiteSave(key) ?? (own ? null : readRuffleSave(key));
    if (!sites || !isLater(sites, own)) return own;
    this.put(key, sites.data, {}, sites.modified || undefined);
    return sites;
  }

  /** Other tabs' earlier writes go first, so that the store gets them all in the order in which they were made. */
  protected override willSend(writes: readonly Write[]): void {
    if (this.isConnected) return;
    for (const write of writes) this.journal(write);
    this.recover();
  }

  protected override isDone(write: Write): void {
    if (this.journalled.delete(write)) removeFromJournal(write);
  }

  private journal(write: Write): void {
    if (!this.journalled.has(write)) addToJournal(write);
    this.journalled.add(write);
  }
}
