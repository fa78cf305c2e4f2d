// Builds `.swz` files as Adobe did, under an authority of our own.
import { createHash, generateKeyPairSync, sign } from "node:crypto";

const [INTEGER, BITS, OCTETS, ID, SEQUENCE, SET, TAGGED] = [2, 3, 4, 6, 0x30, 0x31, 0xa0];

function der(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.of(tag, 0x83, content.length >> 16, content.length >> 8, content.length), content]);
}

export const hashOf = (bytes, hash = "sha256") => createHash(hash).update(bytes).digest();

export function newSigner() {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
  return { key: publicKey.export({ type: "spki", format: "der" }), sign: (data) => sign("sha1", data, privateKey) };
}

const UNREAD = der(INTEGER, [1]);

function certificate(subject, issuer) {
  const body = der(SEQUENCE, ...new Array(6).fill(UNREAD), subject.key);
  return der(SEQUENCE, body, UNREAD, der(BITS, [0], issuer.sign(body)));
}

/** `issuer` and `signedMovie` are for forgeries. */
export function signedLibrary(movie, authority, { issuer = authority, signedMovie = movie } = {}) {
  const signer = newSigner();
  const id = der(ID, Buffer.from("2a864886f70d010904", "hex"));
  const attribute = der(SEQUENCE, id, der(SET, der(OCTETS, hashOf(signedMovie, "sha1"))));
  const signature = der(OCTETS, signer.sign(der(SET, attribute)));
  const signers = der(SET, der(SEQUENCE, UNREAD, UNREAD, UNREAD, der(TAGGED, attribute), UNREAD, signature));
  const chain = der(TAGGED, certificate(signer, issuer), certificate(authority, newSigner()));
  const content = der(SEQUENCE, UNREAD, der(TAGGED, der(OCTETS, movie)));
  return new Uint8Array(der(SEQUENCE, UNREAD, der(TAGGED, der(SEQUENCE, UNREAD, UNREAD, content, chain, signers))));
}
