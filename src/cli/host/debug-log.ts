import type { Log } from "../../core/host/log";

type LineWriter = (line: string) => void;

/** Writes what Adobe's debug player puts in `flashlog.txt`, and diagnostics apart from it. */
export function debugLog(write: LineWriter, diagnostic: LineWriter, warnings = true): Log {
  return {
    trace: write,
    playerWarning(text) {
      if (warnings) write(`Warning: ${text}`);
    },
    uncaughtError: write,
    diagnostic,
  };
}
