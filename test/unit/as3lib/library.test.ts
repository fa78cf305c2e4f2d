import { beforeAll, describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

/** A name, the Haxe statements of a function, and what it must return or throw. */
const CHECKS: [name: string, body: string, expected: string][] = [
  [
    "sortOn takes several fields",
    `var rows:Dynamic = [{a: 1, b: "x"}, {a: 1, b: "y"}, {a: 0, b: "z"}];
    return [for (row in (rows.sortOn(["a", "b"], [16, 2]) : Array<Dynamic>)) row.b].join("");`,
    "zyx",
  ],
  ["a unique sort refuses equal items", "return ([2, 1, 2] : Dynamic).sort(4);", "0"],
  [
    "a huge sparse array shifts at once",
    `var list:Dynamic = []; list[2000000000] = 7; list.shift(); return list[1999999999];`,
    "7",
  ],
  [
    "a Vector of int splices and coerces",
    `var list:Dynamic = flash.Vector.ofArray([1, 2, 3]); list.splice(1, 1, 4.9, "5"); return list;`,
    "1,4,5,3",
  ],
  ["localeCompare gives -1 for any prefix", `return ("h" : Dynamic).localeCompare("hello");`, "-1"],
  ["a prototype's function counts its arguments", `return ("h" : Dynamic).charAt(0, 1);`, "error 1063"],
  ["a prototype's function without parameters does not", `return ("h" : Dynamic).toUpperCase(1);`, "H"],
  ["a fixed Vector refuses to grow", "return new flash.Vector<Int>(1, true).push(1);", "error 1126"],
  ["replace expands groups", `return ("ab" : Dynamic).replace(new flash.utils.RegExp("(a)(b)"), "$2$1$$");`, "ba$"],
  [
    "a date carries months into years",
    `var date:Dynamic = Date.fromTime(0); date.setUTCMonth(14, 2); return date.toUTCString();`,
    "Tue Mar 2 00:00:00 1971 UTC",
  ],
  [
    "assignment makes missing XML elements",
    `var xml:Dynamic = new flash.xml.XML("<a/>"); xml.b.c = "<"; return xml.b.c.toXMLString();`,
    "<c>&lt;</c>",
  ],
  [
    "XML declares the namespaces that it inherited",
    `return new flash.xml.XML("<a xmlns:p='u'><p:b/></a>").children().toXMLString();`,
    '<p:b xmlns:p="u"/>',
  ],
  [
    "assignment keeps CDATA",
    `var xml = new flash.xml.XML("<a/>"); xml.setChildren(new flash.xml.XML("<![CDATA[<]]>")); return xml.toXMLString();`,
    "<a><![CDATA[<]]></a>",
  ],
  [
    "a list of descendants does not write through to the tree",
    `var xml = new flash.xml.XML("<a><b/></a>"); var list:Dynamic = xml.descendants("b");
    list[1] = new flash.xml.XML("<c/>"); return list.length() + " " + xml.children().length();`,
    "2 1",
  ],
  [
    "an inserted node leaves its parent",
    `var from = new flash.xml.XML("<a><b/></a>"); new flash.xml.XML("<c/>").prependChild(from.children()[0]);
    return from.toXMLString();`,
    "<a/>",
  ],
  [
    "map takes a receiver for a method, which forEach refuses",
    `var list:Dynamic = flash.Vector.ofArray([1]); var method = Reflect.field(Math, "max"); list.map(method, list); return list.forEach(method, list);`,
    "error 1510",
  ],
  [
    "a pattern with slashes has its flags after them",
    `return (Type.createInstance(flash.utils.RegExp, ["/a/g"])).global;`,
    "true",
  ],
  [
    "describeType gives a class's alias",
    `untyped __global__["flash.net.registerClassAlias"]("spot", flash.geom.Point);
    return flash.Lib.describeType(new flash.geom.Point()).attribute("alias");`,
    "spot",
  ],
  [
    "a Timer calls the stop of its subclass",
    `var timer = new CountingTimer(10); timer.start(); timer.delay = 5; timer.reset(); return timer.stops;`,
    "2",
  ],
  ["URLVariables takes an empty source", `return new flash.net.URLVariables("").toString() + ".";`, "."],
  ["XML cannot contain itself", `var xml = new flash.xml.XML("<a/>"); return xml.appendChild(xml);`, "error 1118"],
  ["XML nests only so deep", `return new flash.xml.XML(StringTools.rpad("", "<a>", 9000));`, "error 1023"],
  [
    "flash.xml keeps declarations and escapes text",
    `return new flash.xml.XMLDocument("<?xml?><a b='1'>&lt;<c/></a>");`,
    '<?xml?><a b="1">&lt;<c /></a>',
  ],
  [
    "JSON writes public members",
    "return flash.utils.JSON.stringify([new flash.geom.Point(3, 4)], ['x', 'length']);",
    '[{"x":3,"length":5}]',
  ],
  [
    "JSON takes __proto__ for a name",
    `return Reflect.field(flash.utils.JSON.parse('{"__proto__": 4}'), "__proto__");`,
    "4",
  ],
  ["JSON nests only so deep", `return flash.utils.JSON.parse(StringTools.rpad("", "[", 9000));`, "error 1023"],
  [
    "AMF restores an externalizable class and its cycle",
    `untyped __global__["flash.net.registerClassAlias"]("Saved", Saved);
    var bytes = new flash.utils.ByteArray(); bytes.writeObject(new Saved()); bytes.position = 0;
    var copy:Saved = bytes.readObject(); return copy.self == copy;`,
    "true",
  ],
  [
    "a ByteArray survives each compression",
    `var bytes:Dynamic = new flash.utils.ByteArray(); bytes.writeUTFBytes("héllo");
    for (name in ["zlib", "deflate", "lzma"]) { bytes.compress(name); bytes.uncompress(name); } return bytes;`,
    "héllo",
  ],
  [
    "damaged data does not uncompress",
    "var bytes = new flash.utils.ByteArray(); bytes.writeInt(5); bytes.uncompress(); return 0;",
    "error 2058",
  ],
  [
    "a Dictionary keeps its order through deletions",
    `var table:Dynamic = new flash.utils.Dictionary(true), keys = [for (i in 0...99) {id: i}];
    for (key in keys) { untyped table[key] = 1; if (key.id % 40 != 0) untyped __delete__(table, key); }
    return [for (key in (untyped __keys__(table) : Array<Dynamic>)) key.id];`,
    "0,40,80",
  ],
  [
    "describeType lists accessors",
    `return (untyped __global__["flash.utils.describeType"](new flash.geom.Point())).child("accessor").attribute("name");`,
    "length",
  ],
  [
    "numbers follow their locale",
    `var format = new flash.globalization.NumberFormatter("de-DE"); return format.formatNumber(-1234.5) + " " + format.parseNumber("1.000,5");`,
    "-1.234,50 1000.5",
  ],
  [
    "amounts follow their locale",
    `var format = new flash.globalization.CurrencyFormatter("en-US"); return format.format(1234.5, true) + " " + format.parse("($2.50)").value;`,
    "$1,234.50 -2.5",
  ],
  [
    "dates follow their locale",
    `return new flash.globalization.DateTimeFormatter("en-US").formatUTC(Date.fromTime(0));`,
    "Thursday, January 1, 1970 12:00:00 AM",
  ],
  [
    "a matching collator ignores case and accents",
    `return new flash.globalization.Collator("fr-FR", MATCHING).equals("Été", "ete");`,
    "true",
  ],
];

const SOURCE = `
class Saved implements flash.utils.IExternalizable {
  public var self:Dynamic;
  public function new() {}
  public function writeExternal(output:flash.utils.IDataOutput) output.writeObject(this);
  public function readExternal(input:flash.utils.IDataInput) self = input.readObject();
}
class CountingTimer extends flash.utils.Timer {
  public var stops = 0;
  override public function stop() { stops++; super.stop(); }
}
class Main {
  static function check(body:() -> Dynamic) {
    flash.Lib.trace(try body() catch (error:flash.errors.Error) "error " + error.errorID);
  }
  static function main() {
    ${CHECKS.map(([, body]) => `check(function():Dynamic { ${body} });`).join("\n")}
  }
}`;

describe.each(["auto", "never"] as const)("the library (compile: %s)", (compile) => {
  let lines: string[] = [];
  beforeAll(async () => {
    const movie = await playSwf(compileHaxe(SOURCE), { options: { compile } });
    await movie.frames(2);
    lines = movie.lines;
  }, 60_000);

  it.each(CHECKS.map(([name, , expected], at) => [name, expected, at] as const))("%s", (_name, expected, at) => {
    expect(lines[at]).toBe(expected);
  });
});
