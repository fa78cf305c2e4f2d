// Chrome reports a proxy's address as if it were the server's. To tell, this asks for a name that DNS can't even carry:
// without a proxy that fails at once and nothing leaves the machine, and with one it is the proxy that answers.
import { type Details, watching } from "./exchange";

const NO_SUCH_HOST = `${"x".repeat(64)}.invalid`;
const PROXY_ERROR = /PROXY|TUNNEL|SOCKS|EMPTY_RESPONSE|CONNECTION_(RESET|CLOSED)|ABORTED/;
const WAIT_MS = 10_000;
const ANSWER_LIFE_MS = 30_000;

export interface WebProxy {
  /** Null when it did not answer by HTTP, as a SOCKS proxy does not. */
  readonly address: string | null;
}

function ask(scheme: string): Promise<Details> {
  return watching(new URL(`${scheme}://${NO_SUCH_HOST}/`), "", async (marked, sighting) => {
    const signal = AbortSignal.timeout(WAIT_MS);
    await fetch(marked, { method: "HEAD", credentials: "omit", cache: "no-store", redirect: "manual", signal }).catch(
      () => {},
    );
    return sighting();
  });
}

/** Each scheme may have a proxy of its own. */
async function probe(): Promise<WebProxy | null> {
  for (const scheme of ["http", "https"]) {
    const { ip, statusCode, error = "" } = await ask(scheme);
    if (statusCode !== undefined || PROXY_ERROR.test(error)) return { address: ip || null };
  }
  return null;
}

let answer: Promise<WebProxy | null> | null = null;

/** The proxy that the browser does not own up to, if there is one. Firefox says so with each response. */
export async function hiddenProxy(): Promise<WebProxy | null> {
  if (BROWSER !== "chrome") return null;
  answer ??= probe().finally(() =>
    setTimeout(() => {
      answer = null;
    }, ANSWER_LIFE_MS),
  );
  return answer;
}
