import { describe, expect, test } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

// One movie is both the primordial worker and the background ones. Its `scene` parameter picks what they do.
const SOURCE = `
import flash.Lib;
import flash.concurrent.*;
import flash.events.Event;
import flash.system.*;
import flash.utils.ByteArray;

interface Summer { function sum(n:Int):Float; }
class Base implements Summer {
  public function new() {}
  public function sum(n:Int):Float { var total = 0.5; for (i in 0...n) total += i % 7; return total; }
}
class Derived extends Base {
  public var first:Float;
  public function new(n:Int) { super(); first = sum(n); }
  override public function sum(n:Int):Float return 1 + super.sum(n);
}

class Main {
  static var up:MessageChannel;
  static var down:MessageChannel;
  static var memory:ByteArray;
  static var condition:Condition;
  static function say(value:Dynamic) Lib.trace(Std.string(value));
  static function attempt(work:Void->Void) try work() catch (e:flash.errors.Error) say("error " + e.errorID);
  static function shared(key:String):Dynamic return Worker.current.getSharedProperty(key);
  static function create() return WorkerDomain.current.createWorker(Lib.current.loaderInfo.bytes);

  static function spawn(role:String, hears = true):Worker {
    var worker = create();
    var from = up = worker.createMessageChannel(Worker.current);
    down = Worker.current.createMessageChannel(worker);
    if (hears) from.addEventListener(Event.CHANNEL_MESSAGE, _ -> say(from.receive()));
    worker.setSharedProperty("role", role);
    worker.setSharedProperty("up", up);
    worker.setSharedProperty("down", down);
    worker.setSharedProperty("memory", memory);
    worker.setSharedProperty("condition", condition);
    worker.start();
    return worker;
  }

  static function later(ms:Int, work:Void->Void) haxe.Timer.delay(work, ms);
  static function word(at:Int) return memory.atomicCompareAndSwapIntAt(at, 0, 0);
  static function fib(n:Int):Int return n < 2 ? n : fib(n - 1) + fib(n - 2);
  static function failing(n:Int):Int { new Base().sum(n); throw "thrown"; }

  static function compute():String {
    var n = 600, text = "a";
    var summer:Summer = new Derived(n);
    var loose:Dynamic = summer;
    var closure = (k:Int) -> { for (i in 0...k) if (i % 200 == 0) text += i; return summer.sum(k); };
    var results:Array<Dynamic> = [summer.sum(n) + fib(12) * loose.sum(n), closure(n), loose.first, text];
    for (i in 0...2) try results.push(failing(n)) catch (e:String) results.push(e + i);
    return results.join(" ");
  }

  static function main() {
    if (!Worker.current.isPrimordial) return background();
    memory = new ByteArray();
    memory.shareable = true;
    memory.length = 1024;
    condition = new Condition(new Mutex());
    var mutex = condition.mutex;
    switch (Lib.current.loaderInfo.parameters.scene:String) {
      case "messages":
        var worker = spawn("echo");
        say(worker.state);
        worker.addEventListener(Event.WORKER_STATE, _ -> say(worker.state + " " + WorkerDomain.current.listWorkers().length));
        var list = [1, 2];
        down.send(list);
        list.push(3);
        down.send("two");
        attempt(() -> up.send(1));
        attempt(() -> down.receive());
        attempt(() -> worker.start());
        later(200, () -> worker.terminate());
      case "compute":
        say(compute());
        spawn("compute");
      case "calls":
        spawn("server");
        for (i in 1...9) later(i * 40, () -> down.send(i));
        later(400, () -> { down.close(); attempt(() -> down.send(0)); });
      case "primordial":
        spawn("timer", false);
        say(up.receive(true));
        spawn("flag");
        while (memory[0] == 0) {}
        say("flag seen");
      case "limit":
        spawn("producer", false);
        later(100, () -> { say("sent " + memory[0]); say([for (i in 0...5) up.receive(true)]); });
      case "locks":
        mutex.lock();
        say(condition.wait(5));
        for (i in 0...3) spawn("adder");
        while (memory[4] < 3) condition.wait();
        say(word(0));
        mutex.unlock();
        attempt(() -> mutex.unlock());
      case "memory":
        ApplicationDomain.currentDomain.domainMemory = memory;
        memory.position = 9;
        spawn("grower", false);
        say(up.receive(true) == memory);
        say([memory.length, memory.position, flash.Memory.getI32(100000)]);
      case "terminate":
        var worker = spawn("endless");
        later(100, () -> {
          say([mutex.tryLock(), worker.terminate(), worker.terminate(), mutex.tryLock(), down.state, word(0) > 0]);
          var count = word(0);
          later(100, () -> say(word(0) == count));
          var other = spawn("suicide");
          other.addEventListener(Event.WORKER_STATE, _ -> if (other.state == WorkerState.TERMINATED) memory[8] = 1);
          later(150, () -> say(memory[8]));
        });
      case "spin":
        var worker = spawn("spinner");
        later(50, () -> say(worker.state));
      case "deadlock":
        spawn("server", false);
        attempt(() -> up.receive(true));
      case "bounds":
        var junk = WorkerDomain.current.createWorker(memory);
        junk.start();
        var count = 1;
        while (create() != null) count++;
        say(count);
        later(50, () -> say(junk.state));
    }
  }

  static function take():Int return down.receive(true);

  static function background() {
    up = shared("up");
    down = shared("down");
    memory = shared("memory");
    condition = shared("condition");
    var mutex = condition.mutex;
    switch (shared("role"):String) {
      case "echo":
        down.addEventListener(Event.CHANNEL_MESSAGE, _ -> up.send({ got: down.receive() }.got));
        up.send(flash.external.ExternalInterface.available);
      case "compute": later(1, () -> up.send(compute()));
      case "server":
        var loose:Dynamic = down, table:Dynamic = { take: take }, name = "take", call:Dynamic = take;
        up.send(take());
        up.send(loose.receive(true));
        up.send(table.take());
        up.send(untyped table[name]());
        up.send(call.apply(null, []));
        up.send(Reflect.callMethod(down, down.receive, [true]));
        var bell = new flash.events.EventDispatcher();
        bell.addEventListener("ring", _ -> up.send(take()));
        bell.addEventListener("ring", (event:Event) -> { up.send(take()); event.preventDefault(); });
        up.send(bell.dispatchEvent(new Event("ring", false, true)));
        try take() catch (e:flash.errors.IOError) up.send("closed " + e.errorID);
      case "timer": later(30, () -> up.send("from a timer"));
      case "flag": memory[0] = 1;
      case "producer": for (i in 0...5) { up.send(i, 2); memory[0] = i + 1; }
      case "adder":
        for (i in 0...3) {
          mutex.lock();
          var before = word(0);
          new Base().sum(300);
          memory.atomicCompareAndSwapIntAt(0, word(0), before + 1);
          mutex.unlock();
        }
        mutex.lock();
        memory[4] = memory[4] + 1;
        condition.notifyAll();
        mutex.unlock();
      case "grower":
        ApplicationDomain.currentDomain.domainMemory = memory;
        memory.atomicCompareAndSwapLength(1024, 200000);
        flash.Memory.setI32(100000, 77);
        up.send(memory);
      case "endless":
        mutex.lock();
        while (true) memory.atomicCompareAndSwapIntAt(0, word(0), word(0) + 1);
      case "spinner": while (true) {}
      case "suicide":
        try Worker.current.terminate() catch (e:Dynamic) say("caught");
        say("survived");
    }
  }
}`;

/**
 * The lines that a scene has traced once there are `count`, and two frames later. Each look at the clock takes
 * `msPerLook`, which makes turns short.
 */
async function play(scene, count, options, msPerLook = 0.3) {
  const { frames, lines, player, playback } = await playSwf(compileHaxe(SOURCE), {
    url: `file:///movie.swf?scene=${scene}`,
    options,
  });
  const { clock } = playback;
  const now = clock.now.bind(clock);
  clock.now = () => {
    clock.advance(msPerLook);
    return now();
  };
  while (lines.length < count && player.framesRun < 60) await frames();
  const { framesRun } = player;
  await frames(2);
  player.destroy();
  return { lines, framesRun };
}

test("a worker's turn ends even if the clock stands still", async () => {
  expect((await play("spin", 1, {}, 0)).lines).toEqual(["running"]);
});

describe.each(["auto", "never"])("workers, with compile: %s", (compile) => {
  test.each([
    ["messages", "new|error 3736|error 3737|error 1511|running 2|false|[1,2]|two|terminated 1"],
    ["calls", "1|2|3|4|5|6|7|8|false|error 3738|closed 3738"],
    ["primordial", "from a timer|flag seen"],
    ["limit", "sent 2|[0,1,2,3,4]"],
    ["locks", "false|9|error 1514"],
    ["memory", "true|[200000,9,77]"],
    ["terminate", "[false,true,false,true,closed,true]|true|1"],
    ["bounds", "32|terminated"],
  ])("%s", async (scene, expected) => {
    const { lines } = await play(scene, expected.split("|").length, { compile });
    expect(lines.join("|")).toBe(expected);
  });

  test("a long computation spans frames, and gives what it does in one go", async () => {
    const { lines, framesRun } = await play("compute", 2, { compile });
    expect(lines).toEqual([expect.stringMatching(/a0200400 thrown0 thrown1$/), lines[0]]);
    expect(framesRun).toBeGreaterThan(2);
  });

  test("a deadlock of the primordial worker ends at the time limit", async () => {
    expect((await play("deadlock", 1, { compile, scriptTimeLimit: 0.2 })).lines).toEqual(["error 1502"]);
  });
});
