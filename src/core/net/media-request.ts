import type { Download, DownloadListener, NetworkRequest, NetworkResponse } from "../host/network";
import type { Principal } from "../security/principal";
import type { Arrival } from "../security/sandbox";
import type { NetContext } from "./context";
import { deadServiceAt } from "./dead-services";
import { download } from "./request";
import { resolveUrl } from "./url";

/** What a movie wants beyond showing the file: to read it (`checkPolicyFile`), or to run it as its own. */
export type MediaRights = "show" | "read" | "import";

export interface MediaListener extends Omit<DownloadListener, "open"> {
  open(response: NetworkResponse, arrival: Arrival): void;
}

/**
 * Downloads a movie, an image, a sound or a video. Where the server's policy has a say, it is asked for as data, which
 * the host gives only if the policy allows. What may then not be read is still shown, unless it was to be imported.
 */
export function downloadMedia(
  context: NetContext,
  loader: Principal | null,
  request: NetworkRequest,
  rights: MediaRights,
  listener: MediaListener,
): Download {
  const asked = resolveUrl(request.url, context.baseUrl);
  const url = context.address.meant(asked);
  const isImport = rights === "import";
  const start = (policy: Arrival["policy"]): Download => {
    const asData = policy === "granted" ? ({ purpose: "data", isProbe: !isImport } as const) : null;
    let mayTryAgain = asData?.isProbe === true;
    const events: DownloadListener = {
      open(response) {
        mayTryAgain = false;
        listener.open(response, { loader, url, response, policy, isImport });
      },
      data: (chunk) => listener.data(chunk),
      end: () => listener.end(),
      fail(failure) {
        // A refused POST was never sent. Any other may have been, and is not sent twice.
        const isRefusal = failure.kind === "denied" || (failure.kind === "unreachable" && request.method === "GET");
        if (mayTryAgain && isRefusal) current = start("refused");
        else listener.fail(failure);
      },
    };
    return download(context, loader, { ...request, ...asData }, events);
  };
  const asksPolicy =
    loader !== null &&
    context.sandbox.needsPolicy(loader, url, rights !== "show") &&
    !deadServiceAt(context, loader, asked);
  let current = start(asksPolicy ? "granted" : undefined);
  return { cancel: () => current.cancel() };
}
