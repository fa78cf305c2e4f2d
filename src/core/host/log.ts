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
