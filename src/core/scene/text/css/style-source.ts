import type { TextFormat } from "../format";

/** A script's StyleSheet, as a text field sees it. */
export interface StyleSource {
  /** The format for a tag name, `.class` or `a:hover`. */
  format(selector: string): TextFormat | null;
}

/** Formats by selector, whatever its letter case. */
export class StyleTable implements StyleSource {
  private readonly formats = new Map<string, TextFormat>();
  /** Goes up at each change, so that a field can tell that its text is stale. */
  revision = 0;

  format(selector: string): TextFormat | null {
    return this.formats.get(selector.toLowerCase()) ?? null;
  }

  set(selector: string, format: TextFormat | null): void {
    if (format) this.formats.set(selector.toLowerCase(), format);
    else this.formats.delete(selector.toLowerCase());
    this.revision++;
  }

  clear(): void {
    this.formats.clear();
    this.revision++;
  }
}
