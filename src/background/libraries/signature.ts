import { type DerValue, derValues } from "../../core/formats/swf/signed-library";

/** The SHA-256 of the public key of Adobe's "Flash Player Asset Cache CA", as its certificate has it. */
const ADOBE_AUTHORITY = "80a24d234b9b397680e372e57c87252f853da8c7742faf7a6a50ce0cca5c87d3";
const MESSAGE_DIGEST_ID = "2a864886f70d010904";
const SET = 0x31;
/** No part of an envelope has more. */
const MAX_PARTS = 12;
const HASHES = ["SHA-1", "SHA-256"];

interface Signed {
  readonly data: Uint8Array;
  readonly signature: Uint8Array;
}

const hexOf = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const partsOf = ({ content }: DerValue) => derValues(content, MAX_PARTS);

export async function digestOf(bytes: Uint8Array, hash = "SHA-256"): Promise<string> {
  return hexOf(new Uint8Array(await crypto.subtle.digest(hash, bytes.slice())));
}

async function isSignedWith(key: Uint8Array, { data, signature }: Signed): Promise<boolean> {
  for (const hash of HASHES) {
    const algorithm = { name: "RSASSA-PKCS1-v1_5", hash };
    const imported = await crypto.subtle.importKey("spki", key.slice(), algorithm, false, ["verify"]);
    if (await crypto.subtle.verify(algorithm, imported, signature.slice(), data.slice())) return true;
  }
  return false;
}

function readCertificate(certificate: DerValue): Signed & { key: Uint8Array } {
  const [body, , signature] = partsOf(certificate);
  const [_version, _serial, _algorithm, _issuer, _validity, _subject, key] = partsOf(body);
  // A string of bits starts with the count of its unused ones.
  return { data: body.whole, signature: signature.content.subarray(1), key: key.whole };
}

/** What is signed is a set of attributes, one of which is the movie's hash. */
function readSigner(signer: DerValue): Signed & { movieHash: string } {
  const [_version, _certificate, _hash, attributes, _algorithm, signature] = partsOf(signer);
  const [, values] = partsOf(attributes)
    .map(partsOf)
    .filter(([id]) => hexOf(id.content) === MESSAGE_DIGEST_ID)[0];
  const data = Uint8Array.from(attributes.whole).fill(SET, 0, 1);
  return { data, signature: signature.content, movieHash: hexOf(partsOf(values)[0].content) };
}

async function checkSignature(file: Uint8Array, movie: Uint8Array, authority: string): Promise<boolean> {
  const [, wrapper] = partsOf(derValues(file, 1)[0]);
  const [_version, _hashes, _content, chain, ...rest] = partsOf(partsOf(wrapper)[0]);
  const certificates = partsOf(chain).map(readCertificate);
  const signer = readSigner(partsOf(rest[rest.length - 1])[0]);
  if (!(await Promise.all(HASHES.map((hash) => digestOf(movie, hash)))).includes(signer.movieHash)) return false;
  const keyDigests = await Promise.all(certificates.map(({ key }) => digestOf(key)));
  const issuer = certificates[keyDigests.indexOf(authority)];
  for (const certificate of issuer ? certificates : []) {
    if ((await isSignedWith(issuer.key, certificate)) && (await isSignedWith(certificate.key, signer))) return true;
  }
  return false;
}

/** Whether the envelope `file` shows that Adobe signed `movie`. One that is malformed does not. Dates do not count. */
export function isSignedLibrary(file: Uint8Array, movie: Uint8Array, authority = ADOBE_AUTHORITY): Promise<boolean> {
  return checkSignature(file, movie, authority).catch(() => false);
}
