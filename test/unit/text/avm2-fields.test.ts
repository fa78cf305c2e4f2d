import { describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

async function traceOf(body: string): Promise<string[]> {
  const played = await playSwf(
    compileHaxe(`import flash.text.*; import flash.text.engine.*; import flash.Lib.trace as log;
      class Main { static function main() { ${body} } }`),
  );
  await played.frames(2);
  return played.lines;
}

describe("an AVM2 text field", () => {
  it("dispatches scroll as it is scrolled or its caret leaves the view, and formats nothing for a backward range", async () => {
    const lines = await traceOf(`
      var field = new TextField();
      field.height = 20; field.text = "a\\rb\\rc";
      field.addEventListener("scroll", (e:flash.events.Event) -> log("at " + field.scrollV));
      field.scrollV = 2; field.scrollV = 2; log("set");
      field.setTextFormat(new TextFormat(null, 30), 3, 1);
      log(field.getTextFormat().size);
      field.setSelection(5, 5);`);
    expect(lines).toEqual(["at 2", "set", "12", "at 3"]);
  });
});

describe("a text block", () => {
  it("doubts the lines after a moved break until the breaks meet again, and locks the formats in use", async () => {
    const lines = await traceOf(`
      var format = new ElementFormat();
      var block = new TextBlock(new TextElement("aaaa bbbb\\nc\\nd", format));
      var all = [block.createTextLine(null, 1000)];
      for (i in 0...2) all.push(block.createTextLine(all[i], 1000));
      var report = () -> log([for (line in all) line.validity].join(" "));
      var half = block.createTextLine(null, all[0].textWidth * 0.7);
      report();
      block.createTextLine(half, 1000);
      report();
      block.releaseLines(all[1], all[1]);
      report();
      log(all[1].textBlock + " " + (block.lastLine == all[2]) + " " + format.locked + " " + format.clone().locked);`);
    expect(lines).toEqual([
      "invalid possiblyInvalid possiblyInvalid",
      "invalid valid valid",
      "invalid invalid invalid",
      "null true true false",
    ]);
  });
});
