import { MAX_LIBRARY_BYTES, mirrorUrlOf } from "../../common/flex-libraries";
import { concatBytes } from "../../core/formats/codecs/bytes";
import type { NetworkRequest } from "../../core/host/network";
import type { SharedLibraries } from "../platform";
import { FIRST_ERROR_STATUS, type Send, type Transfer, transferOf } from "./transfer";

function offering(transfer: Transfer, libraries: SharedLibraries): Transfer {
  const chunks: Uint8Array[] = [];
  let length = 0;
  return {
    response: transfer.response,
    async read() {
      const chunk = await transfer.read();
      length += chunk?.length ?? 0;
      if (length > MAX_LIBRARY_BYTES) return chunk;
      if (chunk) chunks.push(chunk);
      else libraries.offer(concatBytes(chunks));
      return chunk;
    },
  };
}

/** A signed library of Flex's, from the platform's cache or mirror if they have it. */
export async function openSharedLibrary(
  request: NetworkRequest,
  digest: string,
  libraries: SharedLibraries,
  send: Send,
): Promise<Transfer> {
  const { url } = request;
  const file = await libraries.find(digest, url).catch(() => null);
  if (file === null) return offering(await send(request), libraries);
  const response = { url, status: 200, redirected: false, length: file.length, headers: [] };
  return transferOf(response, new Blob([file as BlobPart]).stream());
}

/** The same where there is no cache, and the page asks the mirror itself. */
export async function openMirroredLibrary(request: NetworkRequest, mirror: string, send: Send): Promise<Transfer> {
  const url = mirrorUrlOf(mirror, request.url);
  const mirrored = url === null ? null : await send({ ...request, url }).catch(() => null);
  return mirrored && mirrored.response.status < FIRST_ERROR_STATUS ? mirrored : send(request);
}
