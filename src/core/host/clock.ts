export interface Clock {
  /** Milliseconds as the movie sees them, from any origin. May be virtual. */
  now(): number;
  /** Milliseconds that really passed, for the script time limit. */
  realNow(): number;
  /** Milliseconds since 1970, for `Date`. */
  wallTime(): number;
  /** Minutes that local time is ahead of UTC at that moment. */
  timezoneOffset(wallTime: number): number;
}
