import flash.Lib;
import flash.Vector;
import flash.display.Bitmap;
import flash.display.BitmapData;
import flash.events.Event;
import flash.events.MouseEvent;

/** Sparks that swirl around the pointer. Each is moved and drawn by ActionScript 3, on every frame. */
class Embers {
  static inline var WIDTH = 480;
  static inline var HEIGHT = 360;
  static inline var COUNT = 60000;
  static inline var LEVELS = 256;
  static var STOPS = [0x171123, 0x5b1d5e, 0xc22f5c, 0xf9731f, 0xffd27a, 0xfffbe8];

  /** For each spark: x, y, and its speed along each. */
  var sparks = new Vector<Float>(4 * COUNT, true);
  var heat = new Vector<Int>(WIDTH * HEIGHT, true);
  var pixels = new Vector<UInt>(WIDTH * HEIGHT, true);
  var palette = new Vector<UInt>(LEVELS, true);
  var picture = new BitmapData(WIDTH, HEIGHT, false);
  var time = 0.0;
  var followsUntil = 0.0;

  static function main() new Embers();

  function new() {
    for (level in 0...LEVELS) palette[level] = colorAt(level / LEVELS * (STOPS.length - 1));
    for (index in 0...COUNT) launch(4 * index);
    Lib.current.addChild(new Bitmap(picture, AUTO, true));
    Lib.current.addEventListener(Event.ENTER_FRAME, _ -> step());
    Lib.current.stage.addEventListener(MouseEvent.MOUSE_MOVE, _ -> followsUntil = time + 3);
  }

  function colorAt(position:Float):UInt {
    var stop = Std.int(position);
    var color = 0xff000000;
    for (shift in [0, 8, 16]) {
      var from = STOPS[stop] >> shift & 255;
      var to = STOPS[stop + 1] >> shift & 255;
      color |= Std.int(from + (to - from) * (position - stop)) << shift;
    }
    return color;
  }

  /** Puts a spark into orbit, on one of three arms. */
  function launch(at:Int) {
    var radius = 14 + 190 * Math.random() * Math.random();
    var angle = at % 3 * 2 * Math.PI / 3 + Math.random() * Math.random() * 1.6;
    sparks[at] = WIDTH / 2 + radius * Math.cos(angle);
    sparks[at + 1] = HEIGHT / 2 + radius * Math.sin(angle);
    sparks[at + 2] = -2 * Math.sin(angle);
    sparks[at + 3] = 2 * Math.cos(angle);
  }

  function step() {
    time += 1 / 60;
    if (time < followsUntil) move(Lib.current.mouseX, Lib.current.mouseY);
    else move(WIDTH / 2 + 16 * Math.sin(time * 0.9), HEIGHT / 2 + 12 * Math.sin(time * 1.3));
    for (index in 0...WIDTH * HEIGHT) {
      var level = heat[index];
      pixels[index] = palette[level < LEVELS ? level : LEVELS - 1];
      heat[index] = level * 13 >> 4;
    }
    picture.setVector(picture.rect, pixels);
  }

  function move(centerX:Float, centerY:Float) {
    for (index in 0...COUNT) {
      var at = 4 * index;
      var dx = centerX - sparks[at];
      var dy = centerY - sparks[at + 1];
      var pull = 4 / (dx * dx + dy * dy + 120);
      var x = sparks[at] += sparks[at + 2] += dx * pull;
      var y = sparks[at + 1] += sparks[at + 3] += dy * pull;
      if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) heat[Std.int(y) * WIDTH + Std.int(x)] += 11;
      else launch(at);
    }
  }
}
