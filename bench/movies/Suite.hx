/** Runs kernels one to a frame, and reports each one's name, checksum and milliseconds. */
class Suite {
	static var seed = 1;

	public static function random(below:Int):Int {
		seed = (seed * 75 + 74) % 65537;
		return seed % below;
	}

	public static function run(kernels:Array<{name:String, run:() -> Int}>) {
		function next() {
			var kernel = kernels.shift();
			if (kernel == null) return Report.line("done");
			seed = 1;
			var start = haxe.Timer.stamp();
			var checksum = kernel.run();
			Report.line('${kernel.name} $checksum ${Math.round((haxe.Timer.stamp() - start) * 1000)}');
			haxe.Timer.delay(next, 1);
		}
		haxe.Timer.delay(next, 1);
	}
}
