import { compileHaxe } from "../../support/haxe";

/** A movie that uses classes, closures, exceptions and collections, and traces what it finds. */
export const sampleMovie = () =>
  compileHaxe(`
interface SecretShape { function area():Float; }
class SecretSquare implements SecretShape {
  var side:Int;
  public function new(side:Int = 2) this.side = side;
  public function area():Float return side * side;
}
class SecretCube extends SecretSquare {
  override public function area():Float return 6 * super.area();
}
class Main {
  static function say(value:Dynamic) untyped __global__["trace"](value);
  static function fail(shape:SecretShape):Float return shape.area();
  static function main() {
    var shapes:Array<SecretShape> = [new SecretSquare(), new SecretCube(3)];
    say([for (shape in shapes) shape.area()]);
    var untypedShape:Dynamic = shapes[1];
    say(untypedShape.area == untypedShape.area && Std.isOfType(untypedShape, SecretShape));
    var count = 0;
    var next = () -> ++count;
    say(next() + next());
    var vector = new flash.Vector<Int>(2, true);
    try vector[2] = 1 catch (error:flash.errors.RangeError) say(error.errorID);
    try untypedShape.secretField = 1 catch (error:flash.errors.ReferenceError) say(error.message);
    try fail(null) catch (error:flash.errors.TypeError) say(error.getStackTrace().split("\\n").slice(0, 3).join("|"));
    say(Reflect.fields({secretKey: "secret text"}));
  }
}`);
