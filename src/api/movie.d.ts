/** What a movie's file says of itself. */
export interface MovieInfo {
  /** Of the SWF format. */
  readonly version: number;
  readonly isActionScript3: boolean;
  /** Of the stage, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly frameRate: number;
  readonly frameCount: number;
  /** As `#rrggbb`. */
  readonly backgroundColor: string | null;
  /** Unpacked. */
  readonly byteLength: number;
}

/** Names and values, or the same as a query string. */
export type FlashVars = string | Readonly<Record<string, string | number | boolean>>;
