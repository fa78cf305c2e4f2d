import { expect, it } from "vitest";
import { LibraryCache } from "../../../src/background/libraries/cache";
import { isSignedLibrary } from "../../../src/background/libraries/signature";
import { unpackLibrary } from "../../../src/core/formats/swf/signed-library";
import { scriptMovie } from "../../support/actionscript1";
import { hashOf, newSigner, signedLibrary } from "../../support/signed-library";

const [MOVIE, OTHER] = [scriptMovie("trace(1);"), scriptMovie("trace(2);")];
const DIGEST = hashOf(MOVIE).toString("hex");
const authority = newSigner();
const FILE = signedLibrary(MOVIE, authority);

function newCache(mirrored = FILE) {
  const kept = new Map();
  const cache = new LibraryCache({
    read: async (digest) => kept.get(digest),
    write: async (digest, movie) => kept.set(digest, movie),
    download: async () => mirrored,
    isSigned: (file, movie) => isSignedLibrary(file, movie, hashOf(authority.key).toString("hex")),
  });
  return { cache, kept };
}

it("gives one site the library that another loaded, but not in a private window", async () => {
  const { cache } = newCache();
  expect(await cache.find(DIGEST, null, false)).toBeNull();
  await cache.offer(FILE);
  expect(unpackLibrary(await cache.find(DIGEST, null, false))).toEqual(MOVIE);
  expect(await cache.find(DIGEST, null, true)).toBeNull();
});

it("takes nothing from a page that the authority did not sign", async () => {
  const { cache, kept } = newCache();
  await cache.offer(signedLibrary(MOVIE, newSigner()));
  await cache.offer(signedLibrary(MOVIE, authority, { issuer: newSigner() }));
  await cache.offer(signedLibrary(OTHER, authority, { signedMovie: MOVIE }));
  await cache.offer(FILE.with(-1, FILE.at(-1) ^ 1));
  for (let length = 0; length < FILE.length; length += 37) await cache.offer(FILE.subarray(0, length));
  expect(kept.size).toBe(0);
});

it("takes from the mirror only what has the digest", async () => {
  const [right, wrong] = [newCache(), newCache(signedLibrary(OTHER, authority))];
  expect(await wrong.cache.find(DIGEST, "http://mirror.test/a.swz", false)).toBeNull();
  expect(await right.cache.find(DIGEST, "http://mirror.test/a.swz", true)).not.toBeNull();
  expect([right.kept.size, wrong.kept.size]).toEqual([0, 0]);
  await right.cache.find(DIGEST, "http://mirror.test/a.swz", false);
  expect([...right.kept.keys()]).toEqual([DIGEST]);
});
