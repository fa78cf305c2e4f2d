#if macro
import haxe.macro.Context;
import haxe.macro.Expr;
#end

/** Makes the many small classes of a game's level, for a kernel that uses each just once. */
class Level {
	/** Constructs `count` classes, runs two methods of each, and gives the sum of the results. */
	public static macro function start(count:Int):Expr {
		var steps = [for (i in 0...count) {
			var name = 'Piece$i';
			Context.defineType(macro class $name {
				var label:String;
				var parts:Array<Dynamic> = [];
				var weight:Float;

				public function new(size:Int) {
					label = $v{name} + "_" + size;
					weight = size * $v{i + 0.5};
				}

				public function build(owner:Dynamic) {
					parts.push({x: $v{i}, y: weight, name: label});
					if (owner.count > $v{i % 7}) parts.push({x: owner.count, y: -weight, name: "spare"});
					else owner.last = label;
					owner.count = (owner.count + $v{i}) % 11;
				}

				public function score():Int {
					var first = parts[0];
					return Std.int(Math.abs(first.x - first.y)) + parts.length * label.length;
				}
			});
			var path:TypePath = {pack: [], name: name};
			macro {
				var piece = new $path($v{i % 9});
				piece.build(owner);
				sum += piece.score();
			};
		}];
		return macro {
			var owner:Dynamic = {count: 0};
			var sum = 0;
			$b{steps};
			sum;
		};
	}
}
