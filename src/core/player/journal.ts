import type { Log } from "../host/log";
import type { NetworkFailure } from "../host/network";

const MAX_ENTRIES = 100;
const MAX_TRACE_LINES = 500;
const MAX_TEXT_LENGTH = 4000;

export interface FailedRequest {
  readonly url: string;
  readonly kind: NetworkFailure["kind"];
  /** HTTP's, or 0. */
  readonly status: number;
  readonly reason: string;
}

export type Counted<Entry> = Entry & { count: number };

/** All that may explain why a movie is blank or stuck. Plain data. */
export interface Findings {
  readonly failedRequests: Counted<FailedRequest>[];
  /** Each with its stack. */
  readonly errors: Counted<{ readonly text: string }>[];
  readonly missingFonts: string[];
  readonly unsupported: string[];
  /** The last lines. */
  readonly trace: string[];
}

const clipped = (text: string) => (text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);

/** The first entries, with how often each came. The first are kept because the later ones tend to follow from them. */
class Tally<Entry extends object> {
  private readonly entries = new Map<string, Counted<Entry>>();

  /** True if it is new. */
  add(key: string, entry: Entry): boolean {
    const known = this.entries.get(key);
    if (known) known.count++;
    if (known || this.entries.size >= MAX_ENTRIES) return false;
    this.entries.set(key, { ...entry, count: 1 });
    return true;
  }

  list(): Counted<Entry>[] {
    return [...this.entries.values()].map((entry) => ({ ...entry }));
  }
}

/** What has gone wrong in one player, within bounds. */
export class Journal {
  /** The names of the unimplemented APIs that the movie has called. */
  readonly unsupported = new Set<string>();
  /** Hears of each error and failed request that is not a repeat. */
  onNews = () => {};
  private readonly requests = new Tally<FailedRequest>();
  private readonly errors = new Tally<{ text: string }>();
  private readonly fonts = new Set<string>();
  private readonly lines: string[] = [];

  /** `log`, with this journal listening in. */
  recording(log: Log): Log {
    return {
      trace: (text) => {
        if (this.lines.push(clipped(text)) >= 2 * MAX_TRACE_LINES) this.lines.splice(0, MAX_TRACE_LINES);
        log.trace(text);
      },
      uncaughtError: (text) => {
        this.scriptFailed(text);
        log.uncaughtError(text);
      },
      playerWarning: (text) => log.playerWarning(text),
      diagnostic: (text) => log.diagnostic(text),
    };
  }

  scriptFailed(text: string): void {
    if (this.errors.add(clipped(text), { text: clipped(text) })) this.onNews();
  }

  requestFailed(url: string, { kind, status, reason }: NetworkFailure): void {
    // A movie that polls a dead server changes the query each time.
    if (this.requests.add(clipped(url).split("?")[0], { url: clipped(url), kind, status, reason })) this.onNews();
  }

  fontMissing(name: string): void {
    if (name !== "" && this.fonts.size < MAX_ENTRIES) this.fonts.add(clipped(name));
  }

  findings(): Findings {
    return {
      failedRequests: this.requests.list(),
      errors: this.errors.list(),
      missingFonts: [...this.fonts],
      unsupported: [...this.unsupported],
      trace: this.lines.slice(-MAX_TRACE_LINES),
    };
  }
}
