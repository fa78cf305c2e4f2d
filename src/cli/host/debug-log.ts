import type { Log } from "../../core/host/log";

type LineWriter = (line: string) => void;

/** The log is UTF-8, which has no lone surrogates, and its lines end in a line feed. */
function asLogged(text: string): string {
  return text.replaceAll("\r", "\n").replace(/[\ud800-\udfff]/gu, "\ufffd");
}

/** Writes what Adobe's debug player puts in `flashlog.txt`, and diagnostics apart from it. */
export function debugLog(write: LineWriter, diagnostic: LineWriter, warnings = true): Log {
  return {
    trace: (text) => write(asLogged(text)),
    playerWarning(text) {
      if (warnings) write(`Warning: ${text}`);
    },
    uncaughtError: write,
    diagnostic,
  };
}
