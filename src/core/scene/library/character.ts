import type { AmendmentTag, CharacterTag } from "../../formats/swf/records";
import type { Rect } from "../../geometry/rect";
import type { Movie } from "./movie";
import { Timeline } from "./timeline";

export type CharacterKind = CharacterTag["kind"];
export type CharacterOf<Kind extends CharacterKind> = Character<Extract<CharacterTag, { kind: Kind }>>;
type AmendmentOf<Kind extends AmendmentTag["kind"]> = Extract<AmendmentTag, { kind: Kind }>;

const NO_NAMES: readonly string[] = [];

/** One definition in a movie's library, which any number of nodes can show. */
export class Character<Tag extends CharacterTag = CharacterTag> {
  /** The later tags that add to it, in the file's order. Grows while the movie loads. */
  readonly amendments: AmendmentTag[] = [];
  exportName: string | null = null;
  /** All of them, where it has several. */
  exportNames: readonly string[] = NO_NAMES;
  /** The AS3 class that SymbolClass bound to it. */
  scriptClass: unknown = null;
  /** What its kind's own code derives from the tag on first use: geometry, pixels, a font, samples. */
  decoded: unknown = null;
  private frames: Timeline | null = null;

  constructor(
    readonly movie: Movie,
    readonly tag: Tag,
  ) {}

  /** A sprite with a movie's own frames. */
  static ofMainTimeline(movie: Movie): Character {
    const { frameCount, length } = movie.header;
    const character = new Character(movie, { kind: "sprite", id: 0, frameCount, byteLength: length, tags: [] });
    character.frames = movie.timeline;
    return character;
  }

  is<Kind extends CharacterKind>(kind: Kind): this is CharacterOf<Kind> {
    return this.tag.kind === kind;
  }

  /** The last amendment of that kind. */
  amendment<Kind extends AmendmentTag["kind"]>(kind: Kind): AmendmentOf<Kind> | undefined {
    return this.amendments.findLast((tag): tag is AmendmentOf<Kind> => tag.kind === kind);
  }

  get scalingGrid(): Rect | null {
    return this.amendments.length === 0 ? null : (this.amendment("scalingGrid")?.grid ?? null);
  }

  /** A sprite's frames. Any other character has none. */
  get timeline(): Timeline {
    const tag: CharacterTag = this.tag;
    this.frames ??= tag.kind === "sprite" ? Timeline.ofSprite(tag) : Timeline.empty();
    return this.frames;
  }
}
