import { readablePath } from "../../common/file-name";
import type { Findings } from "../../core/player/journal";
import { offerToRaise } from "../limits";
import type { Session } from "../session";
import { say } from "../strings";
import type { Remedy } from "../view/dom";

const MAX_CAUSE_LENGTH = 300;
const LIMITS = ["script-limit", "memory-limit"] as const;

const firstLine = (text: string) => text.split(/[\r\n]/, 1)[0].slice(0, MAX_CAUSE_LENGTH);

/** One sentence on what most likely keeps a movie from working, or null if nothing has gone wrong. */
export function likeliestCause({ failedRequests, errors }: Findings, movieUrl: string): string | null {
  const hostOf = (url: string) => URL.parse(url)?.host;
  // A file of its own matters more than a counter or an advertisement, and an error often follows from its lack.
  const own = failedRequests.find(({ url }) => hostOf(url) === hostOf(movieUrl));
  if (!own && errors.length > 0) return say("player_causeError", firstLine(errors[0].text));
  const failed = own ?? failedRequests[0];
  return failed ? say("player_causeRequest", firstLine(readablePath(failed.url)), failed.reason) : null;
}

/** Asks the Wayback Machine, and starts again. Null if it can't have what is missing. */
export function archiveOffer(session: Session, what: "movie" | "files"): Remedy | null {
  const run = () => {
    session.archive.agree(what);
    session.restart();
  };
  return session.archive.mayHave(what)
    ? { label: say("player_tryArchive"), hint: say("player_archiveHint"), run }
    : null;
}

/** What the user can do about it from here. */
export function remediesFor(session: Session, { failedRequests }: Findings): Remedy[] {
  const { actions } = session.group.platform;
  const hasReached = (kind: string) => session.notices.some((notice) => notice.kind === kind);
  const lacksFiles = failedRequests.some(({ url }) => url.startsWith("file:"));
  const offers = [
    { label: say("player_openFolder"), run: lacksFiles && actions.openFolder },
    ...LIMITS.filter(hasReached).flatMap((limit) => offerToRaise(session, limit) ?? []),
    { label: say("player_settings"), run: hasReached("storage-full") && actions.openSettings },
  ];
  const lacksMovie = failedRequests.some(({ url }) => url === session.source.url);
  const archive = archiveOffer(session, lacksMovie ? "movie" : "files");
  return offers.flatMap<Remedy>(({ label, run }) => (run ? [{ label, run }] : [])).concat(archive ?? []);
}
