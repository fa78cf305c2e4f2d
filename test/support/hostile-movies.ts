// Movies that try to hang the tab or to fill its memory. Each first leaves a save unflushed.
import { scriptMovie } from "./actionscript1";
import { compileHaxe } from "./haxe";

const SELF = "new flash.net.URLRequest(root.loaderInfo.url)";
const everyFrame = (body: string) => `root.addEventListener("enterFrame", function(_) { ${body} });`;
const text = (doublings: number, seed = "ab") => `var s = "${seed}"; for (i in 0...${doublings}) s += s;`;
const BOX = "var box = new Sprite(); box.graphics.beginFill(0xff); box.graphics.drawRect(0, 0, 200, 200);";

/** Bodies of Haxe functions. */
export const AS3 = {
  slow: {
    frameLoop: everyFrame("while (true) count++;"),
    caughtLoop: "while (true) try { while (true) count++; } catch (e:Dynamic) {}",
    applyFilter:
      "var b = new BitmapData(1000, 1000); while (true) b.applyFilter(b, b.rect, new Point(), new BlurFilter(8, 8, 3));",
    perlinNoise: "new BitmapData(4000, 4000).perlinNoise(9, 9, 32, 1, true, true);",
    convolution: `var b = new BitmapData(2500, 2500);
      b.applyFilter(b, b.rect, new Point(), new ConvolutionFilter(15, 15, [for (i in 0...225) 1]));`,
    draw: `${BOX} box.graphics.drawCircle(0, 0, 1500); var b = new BitmapData(1500, 1500); while (true) b.draw(box);`,
    sort: "var a:Dynamic = [for (i in 0...50000) Math.random()]; while (true) a.sort(16);",
    indexOf: "var a = [for (i in 0...2000000) i]; while (true) count += a.indexOf(-1);",
    upperCase: `${text(21)} while (true) s.toUpperCase();`,
    xml: `${text(14, "<a b='c'/>")} while (true) new flash.xml.XML("<r>" + s + "</r>");`,
    compress: "while (true) { var b = new ByteArray(); b.length = 4000000; b.compress(); }",
    manyFills: `for (i in 0...20000) { root.graphics.beginFill(i, 0.5); root.graphics.drawCircle(100, 100, 99); }`,
    textField: `${text(13, "a b ")} var t = new flash.text.TextField(); while (true) { t.text = s + count++; count += t.numLines; }`,
    pattern: `${text(9, "aa")} while (true) new flash.utils.RegExp("a*a*a*a*a*b").test(s);`,
    timers: `for (i in 0...5000) { var t = new flash.utils.Timer(10);
      t.addEventListener("timer", function(_) for (j in 0...2000) count += Std.string(j).length); t.start(); }`,
    filters: `${BOX} box.filters = [for (i in 0...3000) new GlowFilter(0, 1, 2, 2, 2, 3, true)]; root.addChild(box);`,
  },
  greedy: {
    bitmaps: "while (true) kept.push(new BitmapData(2000, 2000, true, 0));",
    byteArrays: "while (true) { var b = new ByteArray(); b.length = 10000000; kept.push(b); }",
    vectors: "while (true) kept.push(new flash.Vector<Float>(1000000));",
    drawing: "root.graphics.lineStyle(1); while (true) root.graphics.lineTo(count++, 5);",
    sprites: "while (true) root.addChild(new Sprite());",
    array: "var a = []; while (true) a.push(0.5);",
    indexes: "var a = []; while (true) a[count++] = 0.5;",
    objects: "var list:Dynamic = null; while (true) list = {next: list, a: [1, 2, 3]};",
    strings: `${text(19)} while (true) kept.push((s + count++).toUpperCase());`,
    concat: "var a = [1]; while (true) a = a.concat(a);",
    split: `${text(24)} kept.push(s.split(""));`,
    overFrames: everyFrame("kept.push([for (i in 0...500000) 0.5]);"),
    loadsItself: `for (i in 0...4) { var l = new flash.display.Loader(); root.addChild(l); l.load(${SELF}); }`,
  },
  other: {
    churn: everyFrame(
      `for (i in 0...4) { new BitmapData(2000, 2000, true, 0); new ByteArray().length = 4000000; } log("frame");`,
    ),
    disposes: `for (i in 0...100) new BitmapData(1400, 1400, true, 0).dispose(); log("done");`,
    nestsDown: `var at:Sprite = root; for (i in 0...2500) { ${BOX} at.addChild(box); at = box; } log(root.width);`,
    dispatches: `root.addEventListener("a", function(_) root.dispatchEvent(new flash.events.Event("a")));
      root.dispatchEvent(new flash.events.Event("a")); log("done");`,
    packs: `var b = new ByteArray(); for (i in 0...700000) b.writeInt(i >> 6);
      b.compress(); b.uncompress(); b.position = b.length - 4; log(b.readInt());`,
    nestsUp: `var top = new Sprite(); for (i in 0...2500) { ${BOX} box.addChild(top); top = box; }
      root.addChild(top); log(root.width);`,
  },
};

export function as3Movie(): Uint8Array {
  const cases = Object.values(AS3).flatMap(Object.entries);
  return compileHaxe(`
    import flash.display.*; import flash.filters.*; import flash.geom.Point; import flash.utils.ByteArray;
    class Main {
      static var count = 0;
      static var kept:Array<Dynamic> = [];
      static function log(value:Dynamic) untyped __global__["trace"](value);
      ${cases.map(([name, body]) => `static function ${name}(root:MovieClip) { ${body} }`).join("\n")}
      static function main() {
        var root = flash.Lib.current;
        flash.net.SharedObject.getLocal("progress").data.level = 3;
        Reflect.field(Main, root.loaderInfo.parameters.name)(root);
      }
    }`);
}

const BITMAP = "new flash.display.BitmapData";
const doubled = (times: number, seed = "ab") => `s = "${seed}"; for (i = 0; i < ${times}; i++) s = s + s;`;

export const AS1 = {
  slow: {
    frameLoop: "_root.onEnterFrame = function () { while (true) n++; };",
    applyFilter: `b = ${BITMAP}(1000, 1000); f = new flash.filters.BlurFilter(8, 8, 3);
      while (true) b.applyFilter(b, b.rectangle, new flash.geom.Point(0, 0), f);`,
    perlinNoise: `b = ${BITMAP}(2880, 2880); b.perlinNoise(9, 9, 32, 1, true, true);`,
    join: "a = new Array(300000); while (true) a.join();",
    split: `${doubled(19)} while (true) s.split("a");`,
    xml: `${doubled(14, "<a b='c'/>")} while (true) new XML(s);`,
  },
  greedy: {
    bitmaps: `a = []; b = 1; while (b) { b = ${BITMAP}(2000, 2000, true, 0); a.push(b); } trace("refused");`,
    clones: `a = []; b = ${BITMAP}(2000, 2000, true, 0); while (true) a.push(b.clone());`,
    array: "a = []; while (true) a.push([1]);",
    concat: "a = [1]; while (true) a = a.concat(a);",
    clips: `for (n = 0; true; n++) { c = _root.createEmptyMovieClip("c", n); for (i = 0; i < 500; i++) c.createEmptyMovieClip("d", i); }`,
    loadsItself: `for (i = 0; i < 4; i++) { c = this.createEmptyMovieClip("c" + i, i); c.loadMovie("movie.swf"); }`,
  },
  other: {
    nestsDown: `c = _root; for (i = 0; i < 12000; i++) { c = c.createEmptyMovieClip("c", 1); c.beginFill(0); c.lineTo(9, 0); c.lineTo(0, 9); }
      w = _root._width; _root.onEnterFrame = function () { _root.c.removeMovieClip(); if (w) trace(w); w = 0; };`,
  },
};

export function as1Movie(source: string): Uint8Array {
  return scriptMovie(`so = SharedObject.getLocal("progress"); so.data.level = 3; ${source}`);
}
