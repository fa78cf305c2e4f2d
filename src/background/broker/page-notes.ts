import browser from "webextension-polyfill";
import { createQueue } from "../queue";

/** What the broker knows of one origin's documents in one tab. It is kept in memory, and outlives the worker. */
export interface PageNotes {
  /** The private address that they came from, which may be a proxy's. */
  readonly address?: string;
  /** Whether the tab itself was loaded from a private address, and not just a frame that any page may have put there. */
  readonly isPrivate?: boolean;
  /** By frame id, once one of them was served with a policy. */
  readonly referrerPolicies?: Readonly<Record<number, string>>;
  /** The origins of the movies that they were given. */
  readonly movieOrigins?: readonly string[];
}

export interface Page {
  readonly tabId: number;
  readonly server: string;
}

const inTurn = createQueue();
const tabPrefix = (tabId: number) => `page ${tabId} `;
const keyOf = ({ tabId, server }: Page) => tabPrefix(tabId) + server;

async function load(key: string): Promise<PageNotes> {
  return (await browser.storage.session.get(key))[key] ?? {};
}

/** Waits for the changes before it. */
export function notesOf(page: Page): Promise<PageNotes> {
  return inTurn(() => load(keyOf(page)));
}

/** `change` gives the members to replace. Most pages never have any, and leave nothing. */
export function changeNotes(page: Page, change: (notes: PageNotes) => PageNotes | Promise<PageNotes>): Promise<void> {
  return inTurn(async () => {
    const key = keyOf(page);
    const before = await load(key);
    const after = JSON.stringify({ ...before, ...(await change(before)) });
    if (after !== JSON.stringify(before)) await browser.storage.session.set({ [key]: JSON.parse(after) });
  });
}

export function forgetTab(tabId: number): Promise<void> {
  return inTurn(async () => {
    const keys = await chrome.storage.session.getKeys();
    await browser.storage.session.remove(keys.filter((key) => key.startsWith(tabPrefix(tabId))));
  });
}
