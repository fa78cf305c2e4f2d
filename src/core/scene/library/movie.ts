import type { SwfHeader, Tag } from "../../formats/swf/records";
import type { Argb } from "../../geometry/color-transform";
import { rect } from "../../geometry/rect";
import type { Principal } from "../../security/principal";
import { Character } from "./character";
import { Library } from "./library";
import { Timeline } from "./timeline";

export interface MovieSource {
  /** What scripts read. Rights go by the principal, never by this. */
  readonly url: string;
  /** The URL of the movie that loaded this one. Null for the root. */
  readonly loaderUrl: string | null;
  /** The URL's query, and the page's FlashVars over it. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** One SWF file, which fills while it loads. */
export class Movie {
  readonly library = new Library();
  readonly timeline: Timeline;
  readonly version: number;
  readonly isAvm2: boolean;
  readonly url: string;
  backgroundColor: Argb | null = null;
  /** In uncompressed bytes. */
  bytesLoaded = 0;
  /** The init actions that came before their sprite. */
  readonly earlyInits = new Set<object>();
  /** The length of the file as it was sent, once that is known. */
  fileLength = 0;
  fileBytesLoaded = 0;
  /** The uncompressed file, as far as it has arrived. */
  bytes: Uint8Array = new Uint8Array(0);
  /** What its VM keeps for it, such as its application domain and LoaderInfo. */
  scriptState: unknown = null;

  constructor(
    readonly header: SwfHeader,
    readonly source: MovieSource,
    readonly principal: Principal,
  ) {
    this.timeline = new Timeline(header.frameCount);
    this.version = header.version;
    this.isAvm2 = header.attributes.isActionScript3;
    this.url = source.url;
  }

  /** A movie with nothing in it: what a clip holds before it has loaded, after it has failed to, or around an image. */
  static blank(version: number, isAvm2: boolean, source: MovieSource, principal: Principal, frameCount = 0): Movie {
    const attributes = {
      useDirectBlit: false,
      useGpu: false,
      hasMetadata: false,
      isActionScript3: isAvm2,
      useNetwork: false,
    };
    const stage = rect(0, 0, 0, 0);
    const movie = new Movie(
      { compression: "none", version, length: 0, stage, frameRate: 1, frameCount, attributes },
      source,
      principal,
    );
    movie.timeline.finish();
    return movie;
  }

  get bytesTotal(): number {
    return this.header.length;
  }

  add(tag: Tag): void {
    if (tag.kind === "initAction" && !this.library.get(tag.id)) this.earlyInits.add(tag);
    // A video that plays in a clip has its frames among the clip's tags.
    if (tag.kind === "sprite") for (const inner of tag.tags) if (inner.kind === "videoFrame") this.add(inner);
    switch (tag.kind) {
      case "shape":
      case "morphShape":
      case "sprite":
      case "button":
      case "encodedImage":
      case "losslessImage":
      case "font":
      case "cffFont":
      case "text":
      case "editText":
      case "sound":
      case "videoStream":
      case "binaryData":
        this.library.define(tag.id, new Character(this, tag));
        break;
      case "buttonColors":
      case "buttonSounds":
      case "fontInfo":
      case "fontName":
      case "textSettings":
      case "videoFrame":
      case "scalingGrid":
        this.library.get(tag.id)?.amendments.push(tag);
        break;
      case "export":
        for (const { id, name } of tag.symbols) this.library.addExport(id, name);
        break;
      case "backgroundColor":
        this.backgroundColor ??= tag.color;
        break;
      default:
        this.timeline.add(tag);
    }
  }
}
