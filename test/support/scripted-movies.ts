import { expect, it } from "vitest";
import { parseSwf } from "../../src/core/formats/swf/parser";
import { compileHaxe } from "./haxe";
import { playSwf } from "./play-swf";
import { buildSwf, doAbc, showFrame, symbolClass } from "./swf-builder";

export interface ScriptedMovie {
  /**
   * Haxe, by the number of the symbol that it is linked to; 0 is the root. Either the constructor's body of a `Clip`,
   * or a class from `extends` on. `Symbol2` names the class of symbol 2.
   */
  scripts: Record<number, string>;
  /** Haxe classes that are linked to nothing. */
  classes?: string;
  /** By default, one empty frame. */
  tags?: Uint8Array[];
  version?: number;
  /** What it may load. */
  files?: Record<string, ScriptedMovie | Uint8Array>;
}

export type Played = Awaited<ReturnType<typeof playSwf>>;

const PRELUDE = `${"display events geom net system utils ui desktop printing".replace(/\w+/g, "import flash.$&.*;")}
  import flash.Lib.trace as log;
  class Main { static function main() {} }
  class Clip extends MovieClip {
    public var child:MovieClip;
    /** Frames count from 1. */
    function frame(number:Int, script:() -> Void) addFrameScript(number - 1, script);
    function on(type:String, listener:Dynamic -> Void) addEventListener(type, listener);
    function hear(target:IEventDispatcher, types:String, prefix = "")
      for (type in types.split(" ")) target.addEventListener(type, (e:Event) -> log(prefix + e.type));
    function attempt(work:() -> Void) try { work(); log("fine"); } catch (e:flash.errors.Error) log(e.errorID);
    /** A named square of 50 pixels. */
    function box(name:String, x = 0, ?within:DisplayObjectContainer):Sprite {
      var sprite = new Sprite();
      sprite.name = name;
      sprite.x = x;
      sprite.graphics.beginFill(0);
      sprite.graphics.drawRect(0, 0, 50, 50);
      (within == null ? this : within).addChild(sprite);
      return sprite;
    }
  }`;

/** Collects the classes of many movies, so that Haxe runs once for them all. */
class Classes {
  private source = PRELUDE;
  private count = 0;

  constructor(private readonly prefix: string) {}

  add({ scripts, classes = "", tags = [showFrame()], version = 32 }: ScriptedMovie): () => Uint8Array {
    const prefix = `${this.prefix}${++this.count}_`;
    const names = Object.fromEntries(Object.keys(scripts).map((id) => [id, prefix + id]));
    this.source += classes;
    for (const [id, script] of Object.entries(scripts)) {
      const body = script.startsWith("extends")
        ? script
        : `extends Clip { public function new() { super(); ${script} } }`;
      this.source += `\nclass ${names[id]} ${body.replace(/\bSymbol(?=\d)/g, prefix)}`;
    }
    return () => {
      const code = parseSwf(compileHaxe(this.source)).tags.flatMap((tag) =>
        tag.kind === "abc" ? [doAbc(tag.data)] : [],
      );
      // The symbols are bound in the first frame, wherever in it they are defined.
      return buildSwf([...code, symbolClass(names), ...tags], { version, actionScript3: true });
    };
  }
}

/** Gives a test file its `itPlays`, which declares a test of an AS3 movie that has a timeline. */
export function scriptedMovies() {
  const roots = new Classes("Root");
  const loaded = new Classes("Loaded");
  return function itPlays(name: string, movie: ScriptedMovie, check: (played: Played) => Promise<void>): void {
    const build = roots.add(movie);
    const files = Object.entries(movie.files ?? {}).map(
      ([path, file]) => [path, file instanceof Uint8Array ? () => file : loaded.add(file)] as const,
    );
    it(name, async () => {
      await check(await playSwf(build(), { files: Object.fromEntries(files.map(([path, make]) => [path, make()])) }));
    });
  };
}

/** Checks what each frame traces, with its lines joined by commas. */
export function tracesByFrame(...expected: string[]): (played: Played) => Promise<void> {
  return async (played) => {
    const actual: string[] = [];
    for (const _ of expected) actual.push(await tracedBy(played, () => played.frames()));
    expect(actual).toEqual(expected);
  };
}

export async function tracedBy({ lines }: Played, work: () => unknown): Promise<string> {
  lines.length = 0;
  await work();
  return lines.join(", ");
}

/** Checks all that the first few frames trace, for what waits on a load. */
export function tracesSoon(expected: string): (played: Played) => Promise<void> {
  return async (played) => expect(await tracedBy(played, () => played.frames(4))).toBe(expected);
}
