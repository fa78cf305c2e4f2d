import type { Log } from "../../core/host/log";

type LineWriter = (line: string) => void;

const MAX_WARNINGS = 100;

/** The log is UTF-8, which has no lone surrogates, and its lines end in a line feed. */
function asLogged(text: string): string {
  return text.replaceAll("\r", "\n").replace(/[\ud800-\udfff]/gu, "\ufffd");
}

/** Writes what Adobe's debug player puts in `flashlog.txt`, and diagnostics apart from it. */
export function debugLog(write: LineWriter, diagnostic: LineWriter, warnings = true): Log {
  let warningCount = 0;
  return {
    trace: (text) => write(asLogged(text)),
    playerWarning(text) {
      if (!warnings || warningCount > MAX_WARNINGS) return;
      write(`Warning: ${warningCount++ < MAX_WARNINGS ? text : `Reached warning limit of ${MAX_WARNINGS}`}`);
    },
    uncaughtError: write,
    diagnostic,
  };
}
