export interface Log {
  /** What the movie gives to `trace`. */
  trace(text: string): void;
  /** A warning that Adobe's debug player writes among the traces, in its words. */
  playerWarning(text: string): void;
  /** An error that no script caught, with its stack trace as the debug player shows it. */
  uncaughtError(text: string): void;
  /** For someone who debugs the movie or Afterglow. Never part of the trace. */
  diagnostic(text: string): void;
}

const INTERNAL_ERROR = "Internal error:";

/** Reports a fault of Afterglow's own, which must not pass for the movie's. Tests fail on it. */
export function reportInternalError(log: Log, error: Error): void {
  const stack = error.stack ?? "";
  // Only V8 starts a stack with the message.
  log.diagnostic(`${INTERNAL_ERROR} ${stack.startsWith(error.name) ? stack : `${error}\n${stack}`}`);
}

export function isInternalError(diagnostic: string): boolean {
  return diagnostic.startsWith(INTERNAL_ERROR);
}
