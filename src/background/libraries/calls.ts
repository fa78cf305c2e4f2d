import { type IDBPDatabase, openDB } from "idb";
import { decodedSize, fromBase64, toBase64 } from "../../common/base64";
import { MAX_LIBRARY_BYTES, mirrorUrlOf } from "../../common/flex-libraries";
import type { LibraryCalls } from "../../extension/protocol";
import { type Handlers, preferencesOf } from "../identity";
import { currentSettings } from "../settings";
import { LibraryCache } from "./cache";
import { isSignedLibrary } from "./signature";

const STORE = "movies";
const STORE_VERSION = 1;
const MIRROR_WAIT_MS = 20_000;

let opening: Promise<IDBPDatabase> | undefined;

function database(): Promise<IDBPDatabase> {
  opening ??= openDB("flex-libraries", STORE_VERSION, { upgrade: (created) => void created.createObjectStore(STORE) });
  return opening;
}

const cache = new LibraryCache({
  read: async (digest) => (await database()).get(STORE, digest),
  write: async (digest, movie) => (await database()).put(STORE, movie, digest),
  async download(url) {
    const signal = AbortSignal.timeout(MIRROR_WAIT_MS);
    const response = await fetch(url, { credentials: "omit", cache: "no-store", signal });
    return new Uint8Array(await response.arrayBuffer());
  },
  isSigned: isSignedLibrary,
});

export const LIBRARY_HANDLERS: Handlers<LibraryCalls> = {
  async findLibrary(who, digest, url) {
    const { libraryMirror } = preferencesOf(await currentSettings(), who);
    const file = await cache.find(String(digest), mirrorUrlOf(libraryMirror, String(url)), who.incognito);
    return file && toBase64(file);
  },
  async offerLibrary(who, file) {
    if (!who.incognito && decodedSize(file) <= MAX_LIBRARY_BYTES) await cache.offer(fromBase64(file));
  },
};
