// An update wipes the page notes while movies play on. So each player holds a signed copy, and hands it back afterwards.
import browser from "webextension-polyfill";
import { fromBase64, toBase64 } from "../../common/base64";
import type { Pass } from "../../extension/protocol";
import type { Identity } from "../identity";
import { changeNotes, notesOf, type PageNotes } from "./page-notes";

const SECRET = "passSecret";
const SECRET_BYTES = 32;

let signingKey: Promise<CryptoKey> | null = null;

async function loadKey(): Promise<CryptoKey> {
  const stored = (await browser.storage.local.get(SECRET))[SECRET];
  const secret = typeof stored === "string" ? fromBase64(stored) : crypto.getRandomValues(new Uint8Array(SECRET_BYTES));
  if (typeof stored !== "string") await browser.storage.local.set({ [SECRET]: toBase64(secret) });
  return crypto.subtle.importKey("raw", secret, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
}

/** Good for one document only. */
async function sign({ tabId, frameId, documentId, server }: Identity, notes: string): Promise<string> {
  signingKey ??= loadKey();
  const text = new TextEncoder().encode(JSON.stringify([tabId, frameId, documentId, server, notes]));
  return toBase64(new Uint8Array(await crypto.subtle.sign("HMAC", await signingKey, text)));
}

/** Null when there is nothing to lose. The page can read a pass, so it leaves out the page's address. */
export async function issuePass(who: Identity): Promise<Pass | null> {
  const { isPrivate, referrerPolicies, movieOrigins } = await notesOf(who);
  const notes = JSON.stringify({ isPrivate, referrerPolicies, movieOrigins });
  return notes === "{}" ? null : { notes, signature: await sign(who, notes) };
}

/** Takes its turn at once, so that the requests that follow it find the notes. */
export function redeemPass(who: Identity, { notes, signature }: Pass): Promise<void> {
  return changeNotes(who, async (known) => {
    if (signature !== (await sign(who, notes))) throw new Error("Not allowed.");
    const kept: PageNotes = JSON.parse(notes);
    const movieOrigins = [...new Set([...(kept.movieOrigins ?? []), ...(known.movieOrigins ?? [])])];
    return { ...kept, ...known, movieOrigins };
  });
}
