import Suite.random;

/** Untyped code that runs once, for a few tens of milliseconds, as when a game starts a level. */
class Cold {
	/** A hundred classes, each used once. */
	static function classes():Int return Level.start(100);

	/** Object literals, whose properties come and go. */
	static function records():Int {
		var units:Array<Dynamic> = [];
		for (i in 0...1500) {
			var unit:Dynamic = {x: random(500), y: random(400), health: 100};
			if (i % 3 == 0) unit.shield = random(50);
			units.push(unit);
		}
		var sum = 0;
		for (turn in 0...40) for (unit in units) {
			unit.x += (turn & 3) - 1;
			if (unit.shield != null && --unit.shield < 0) Reflect.deleteField(unit, "shield");
			if (unit.x > unit.y) unit.health--;
			sum += (unit.health : Int);
		}
		return sum;
	}

	/** Properties that are named as the code runs, as a tweening library does. */
	static function tweens():Int {
		var names = ["x", "y", "alpha", "rotation"];
		var tweens:Array<Dynamic> = [for (i in 0...300) {
			var goals = new haxe.DynamicAccess<Int>();
			for (name in names) if (random(3) > 0) goals[name] = random(200);
			{target: {x: 0, y: 0, alpha: 0, rotation: 0}, goals: goals, ease: (t:Float) -> t * t};
		}];
		for (step in 1...61) for (tween in tweens) {
			var target:haxe.DynamicAccess<Float> = tween.target, goals:haxe.DynamicAccess<Int> = tween.goals;
			for (name in goals.keys()) target[name] += goals[name] * tween.ease(step / 60);
		}
		var sum = 0;
		for (tween in tweens) sum += Std.int(tween.target.x + tween.target.alpha);
		return sum;
	}

	/** Closures as listeners, made and called through untyped variables. */
	static function callbacks():Int {
		var sum = 0;
		for (round in 0...60) {
			var listeners:Array<Dynamic> = [];
			for (i in 0...200) {
				var count = 0;
				listeners.push(i % 2 == 0 ? (event:Dynamic) -> sum += (event.size : Int) + count++ : (event:Dynamic) -> sum ^= i);
			}
			for (size in 0...6) for (listener in listeners) listener({type: "hit", size: size});
		}
		return sum;
	}

	/** Arrays that hold numbers, strings and Arrays, and their methods. */
	static function lists():Int {
		var rows:Array<Dynamic> = [for (i in 0...3000) ([random(900), "row" + i, [i, i + 0.5]] : Array<Dynamic>)];
		var sum = 0;
		for (round in 0...20) {
			var kept:Dynamic = [];
			for (row in rows) if (row[0] % 20 != round) kept.push(row.slice(0, 2).concat([row[2][1]]));
			while (kept.length > 2500) kept.splice(random(kept.length), 1);
			sum += Std.int(kept.length + kept.pop()[1].length + kept.shift()[2]);
		}
		rows.sort((a, b) -> a[0] - b[0]);
		return sum + (rows[1500][0] : Int);
	}

	/** Writing a level as text, and reading it back. */
	static function text():Int {
		var level = "";
		for (i in 0...12000) {
			level += "t" + random(40) + ":" + random(1000);
			level += level.charAt(level.length - 1) == "0" ? "|" : ",";
		}
		var counts = new haxe.DynamicAccess<Int>(), sum = 0;
		for (row in level.split("|")) for (cell in row.split(",")) {
			var colon = cell.indexOf(":"), kind = cell.substring(0, colon).toUpperCase();
			counts[kind] = counts[kind] == null ? 1 : counts[kind] + 1;
			for (i in colon + 1...cell.length) sum = (sum * 10 + StringTools.fastCodeAt(cell, i) - 48) & 0xFFFFF;
		}
		return sum + counts["T7"];
	}

	static function main() {
		Suite.run([
			{name: "classes", run: classes}, {name: "records", run: records}, {name: "tweens", run: tweens},
			{name: "callbacks", run: callbacks}, {name: "lists", run: lists}, {name: "text", run: text}
		]);
	}
}
