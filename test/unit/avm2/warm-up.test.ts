import { afterEach, expect, it, vi } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

/** Calls each kind of function often enough for it to be compiled on the way, and traces what all calls gave. */
const movie = () =>
  compileHaxe(`
class Base {
  public var size:Int;
  public function new(size:Int) this.size = size;
  public function twice(by:Int = 1):Int return 2 * size + by;
}
class Derived extends Base {
  override public function twice(by:Int = 1):Int return super.twice(by) + 1;
}
class Main {
  static function say(value:Dynamic) untyped __global__["trace"](value);
  static function fibonacci(n:Int):Int return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  static function once(n:Int):Int return n * 77777;
  static function often(n:Int):Int return n * 88888;
  static function attempt(work:() -> Dynamic):Dynamic return try work() catch (error:flash.errors.Error) error.errorID;
  static function changesUnderCaches() {
    var shared:Dynamic = untyped __global__["Object"].prototype, object:Dynamic = {}, results:Array<Dynamic> = [];
    for (round in 0...48) {
      var change = round - 40;
      if (round == 0 || change == 1) shared.greet = () -> round;
      if (change == 2) object.greet = () -> "own";
      if (change == 3) object.greet = untyped __global__["undefined"];
      if (change == 4) Reflect.deleteField(object, "greet");
      if (change == 5) Reflect.deleteField(shared, "greet");
      var result = attempt(() -> object.greet());
      if (change >= 0 && change < 6) results.push(result);
    }
    var targets:Array<Dynamic> = [for (i in 0...20) {}], stores = [];
    for (target in targets.concat([new Base(1), new Base(2), {}])) stores.push(attempt(() -> target.extra = 1));
    return results.concat(stores.slice(-3));
  }
  static function pushes() {
    var whole = new flash.Vector<Int>(), objects = new flash.Vector<Base>(), last = [];
    for (i in 0...22) {
      whole.fixed = objects.fixed = i == 21;
      last = [attempt(() -> whole.push(i)), attempt(() -> objects.push(new Base(i)))];
    }
    return [whole.length, whole[20], objects.length, objects[20].size].concat(cast last);
  }
  static function main() {
    var object = new Derived(3), loose:Dynamic = object, bound = object.twice, count = 0;
    var next = () -> ++count;
    var sums = [0, 0, 0, 0, 0, 0];
    for (i in 0...30) {
      var given:Array<Int> = [object.twice(i), loose.twice(), bound(i), next(), new Base(i).size, often(i)];
      for (at in 0...given.length) sums[at] += given[at];
    }
    say(sums);
    say(bound == object.twice);
    say(fibonacci(15) + once(1));
    var text = "";
    for (i in 0...3000) text += text.charAt(text.length - 1) == "a" ? "b" : "a";
    say([text.length, text.substr(-3), text.substring(2047, 2050), text.charAt(3000)]);
    say(changesUnderCaches());
    say(pushes());
  }
}`);

const EXPECTED = [
  "645,240,645,465,435,38666280",
  "true",
  "78387",
  "3000,bab,bab,",
  "0,41,own,1006,41,1006,1056,1056,1",
  "21,20,21,20,1126,1126",
];

afterEach(() => vi.unstubAllGlobals());

async function play(compile: string) {
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, args: string[]) => sources.push(args.join()) && new target(...args);
  const bytes = movie();
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const playing = await playSwf(bytes, { options: { compile } });
  await playing.frames(2);
  return { lines: playing.lines, source: sources.join() };
}

it.each(["always", "never"])("gives the same results with compile set to %s", async (compile) => {
  expect((await play(compile)).lines).toEqual(EXPECTED);
});

it("compiles the methods that get warm and no others, and their callers can't tell", async () => {
  const { lines, source } = await play("auto");
  expect(lines).toEqual(EXPECTED);
  expect(source).toContain("88888");
  expect(source).not.toContain("77777");
});
