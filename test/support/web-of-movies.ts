import { MemoryStorage } from "../../src/headless/memory-storage";
import { OfflineNetwork } from "../../src/headless/offline-network";
import { playSwf } from "./play-swf";

const FRAMES = 8;

/** Serves files by URL, and as a browser's host does, gives foreign data only where a policy allows. */
class Web extends OfflineNetwork {
  constructor(pending, setup, seen) {
    super((url) => setup.files?.[url.href.split("?")[0]] ?? null, pending);
    Object.assign(this, { policies: setup.policies ?? [], seen });
  }

  answer(request) {
    const { host, pathname } = new URL(request.url);
    const asker = new URL(request.principal.url).host;
    this.seen.push(`${asker} asks ${pathname}`);
    const isRefused = request.purpose === "data" && host !== asker && !this.policies.includes(host);
    return isRefused ? { kind: "denied", reason: "No policy.", status: 0 } : super.answer(request);
  }

  connect(host, port, listener, principal) {
    this.seen.push(`${new URL(principal.url).host} connects to ${host}`);
    return super.connect(host, port, listener);
  }

  navigate({ url, needsConsent }) {
    this.seen.push(`${needsConsent ? "offers" : "opens"} ${url}`);
  }
}

/**
 * Plays the movie at `url` on a page of `game.test`. `setup` has the `files` of all hosts, the hosts with open
 * `policies`, the page's `access`, and player `options`. Gives the traces, and what the network and the page have `seen`.
 */
export async function playOnWeb(url, setup) {
  const { access = "samedomain", options, storage = new MemoryStorage() } = setup;
  const seen = [];
  const page = {
    available: true,
    url: "http://game.test/",
    allowsScripting: (movie) => (access === "samedomain" ? new URL(movie).host === "game.test" : access === "always"),
    call: (name) => void seen.push(`calls ${name}`),
    expose: (name) => seen.push(`exposes ${name}`),
    fsCommand: (command) => seen.push(`commands ${command}`),
  };
  const replace = (pending) => ({ page, storage, network: new Web(pending, setup, seen) });
  const played = await playSwf(setup.files[url.split("?")[0]], { url, options, replace });
  await played.frames(FRAMES);
  return { traces: played.lines.join(", "), seen, saves: [...storage.keys()] };
}
