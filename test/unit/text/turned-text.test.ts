import { describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

async function traces(body) {
  const movie = await playSwf(
    compileHaxe(`import flash.text.engine.*; import flash.Lib.trace as log;
    class Main {
      static function line(text:String, lineRotation:String, textRotation = "rotate0") {
        var block = new TextBlock(new TextElement(text, new ElementFormat(null, 20), null, cast textRotation));
        block.lineRotation = cast lineRotation;
        return block.createTextLine();
      }
      static function main() { ${body} }
    }`),
  );
  await movie.frames(2);
  return movie.lines;
}

describe("the text engine's rotations", () => {
  it("make a line run down from its origin, with its atoms", async () => {
    const lines = await traces(`var level = line("Hello", "rotate0"), down = line("Hello", "rotate90");
      log(down.width == level.height && down.height == level.width && down.textWidth == level.textWidth);
      log(down.rotation);
      var atom = down.getAtomBounds(3);
      log(atom.top == level.getAtomBounds(3).left);
      log(down.getAtomIndexAtPoint(atom.x + atom.width / 2, atom.y + atom.height / 2));`);
    expect(lines).toEqual(["true", "0", "true", "3"]);
  });

  it("keep wide characters upright in a line that runs down, and only there", async () => {
    const lines = await traces(`for (rotation in ["rotate90", "rotate0"]) {
        var mixed = line("a\\u65e5\\u300c", rotation);
        log([for (index in 0...3) Std.string(mixed.getAtomTextRotation(index))].join(" "));
      }`);
    expect(lines).toEqual(["rotate0 rotate270 rotate0", "rotate0 rotate0 rotate0"]);
  });

  it("give a character on its side an em of the line", async () => {
    expect(await traces('log(line("ill", "rotate0", "rotate90").textWidth);')).toEqual(["60"]);
  });
});
