/** Property values by camel-case name. */
export type Declarations = Map<string, string>;

const BLANK = /[ \t\r\n]/;

/** Declarations by selector, or null when Flash Player would reject the whole sheet (avm2/stylesheet). */
export function parseCss(css: string, allowsBlankBlocks = true): Map<string, Declarations> | null {
  return new CssReader(css, allowsBlankBlocks).readSheet();
}

/** `font-size` becomes `fontSize`. */
function camelCase(name: string): string {
  return name.replace(/-(.)/gs, (_dash, next: string) => next.toUpperCase());
}

class CssReader {
  private position = 0;

  constructor(
    private readonly css: string,
    private readonly allowsBlankBlocks: boolean,
  ) {}

  readSheet(): Map<string, Declarations> | null {
    const sheet = new Map<string, Declarations>();
    while (this.skipBlanks()) {
      const selectors = this.readSelectors();
      const declarations = selectors && this.readDeclarations();
      if (!selectors || !declarations) return null;
      for (const selector of selectors) sheet.set(selector, declarations);
    }
    return sheet;
  }

  private readSelectors(): string[] | null {
    const selectors: string[] = [];
    for (;;) {
      const selector = this.readUntil("{, \t\r\n");
      if (selector !== "") selectors.push(selector);
      if (!this.skipBlanks()) return null;
      const next = this.css[this.position++];
      if (next === "{") return selectors.length > 0 ? selectors : [""];
      if (next !== ",") return null;
      this.skipBlanks();
    }
  }

  /** The end of the text closes a block, but not a declaration. */
  private readDeclarations(): Declarations | null {
    const declarations: Declarations = new Map();
    const start = this.position;
    while (this.skipBlanks()) {
      if (this.css[this.position] === "}") {
        if (declarations.size === 0 && this.position > start && !this.allowsBlankBlocks) return null;
        this.position++;
        break;
      }
      const name = this.readUntil(":");
      if (this.position++ >= this.css.length || BLANK.test(name.trimEnd())) return null;
      this.skipBlanks();
      const value = this.readValue();
      if (value === null) return null;
      declarations.set(camelCase(name), value);
    }
    return declarations;
  }

  /** Without its semicolon, a value ends with its line. */
  private readValue(): string | null {
    const start = this.position;
    const value = this.readUntil(";}");
    const [firstLine] = value.split(/[\r\n]/, 1);
    if (firstLine !== value && value.includes(":")) {
      this.position = start + firstLine.length;
      return firstLine;
    }
    if (this.position >= this.css.length) return null;
    if (this.css[this.position] === "}") return firstLine;
    this.position++;
    return value;
  }

  private readUntil(stops: string): string {
    const start = this.position;
    while (this.position < this.css.length && !stops.includes(this.css[this.position])) this.position++;
    return this.css.slice(start, this.position);
  }

  /** Skips comments too. False at the end of the text. */
  private skipBlanks(): boolean {
    while (this.position < this.css.length) {
      if (this.css.startsWith("/*", this.position)) {
        const end = this.css.indexOf("*/", this.position + 2);
        this.position = end < 0 ? this.css.length : end + 2;
      } else if (BLANK.test(this.css[this.position])) {
        this.position++;
      } else {
        return true;
      }
    }
    return false;
  }
}
