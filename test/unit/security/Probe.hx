import flash.display.*;
import flash.events.*;
import flash.external.ExternalInterface;
import flash.media.*;
import flash.net.*;
import flash.system.*;
import flash.utils.ByteArray;
import flash.Lib.trace as log;

class Main { static function main() {} }

/** Runs the methods that its query names: `first` at once, and `then` when what it loads has come. */
class Probe extends Sprite {
  public var loader = new Loader();
  public var sound:Sound;
  public var stream:NetStream;
  public var context = new LoaderContext();
  var given:Dynamic;

  public function new() {
    super();
    addEventListener("addedToStage", start);
  }

  function start(_) {
    removeEventListener("addedToStage", start);
    given = loaderInfo.parameters;
    run(given.first);
    if (given.load == null) return;
    addChild(loader);
    loader.contentLoaderInfo.addEventListener("complete", _ -> run(given.then));
    loader.contentLoaderInfo.addEventListener("securityError", (e:ErrorEvent) -> log(e.errorID));
    loader.load(new URLRequest(given.load), context);
  }

  function run(names:String) {
    if (names != null) for (name in names.split(",")) attempt(() -> untyped this[name]());
  }

  function attempt(work:() -> Dynamic) {
    try {
      var result = work();
      if (result != null) log(result);
    } catch (e:flash.errors.Error) log(e.errorID);
  }

  public function allow() Security.allowDomain(given.domain);
  public function allowInsecure() Security.allowInsecureDomain(given.domain);
  public function checkPolicy() context.checkPolicyFile = true;
  public function loadPolicy() Security.loadPolicyFile("http://ads.test/crossdomain.xml");
  public function importing() context.securityDomain = SecurityDomain.currentDomain;
  public function adopting() context.requestedContentParent = this;
  public function count() return numChildren;
  public function sharing() context.applicationDomain = ApplicationDomain.currentDomain;

  public function fetch() listen(new URLLoader(new URLRequest("http://game.test/data")));
  public function send() untyped __global__["flash.net.sendToURL"](new URLRequest("http://game.test/sent"));
  public function socket() listen(new Socket()).connect(null, 2000);
  public function save() { var save = SharedObject.getLocal("s", "/"); save.data.x = 1; save.flush(); }
  public function loosely() Security.exactSettings = false;
  function listen<T:EventDispatcher>(target:T):T {
    for (type in ["ioError", "securityError"]) target.addEventListener(type, _ -> {});
    return target;
  }

  public function call() ExternalInterface.call("f");
  public function callback() ExternalInterface.addCallback("f", () -> {});
  public function command() flash.Lib.fscommand("c", "");
  public function script() flash.Lib.getURL(new URLRequest(" java\nscript:f()"), "_blank");
  public function replacePage() flash.Lib.getURL(new URLRequest("away"), "_top");
  public function newWindow() flash.Lib.getURL(new URLRequest("away"), "_blank");

  public function byKey() { var key = "CALL".toLowerCase(); untyped ExternalInterface[key]("f"); }
  public function byApply() { var call:Dynamic = ExternalInterface.call; wakeParent(); call.apply(null, ["f"]); }
  public function byText() {
    var page:Dynamic = ExternalInterface;
    page.call({toString: () -> { wakeParent(); "f"; }});
  }
  /** Has the parent's code call our closure of a native. */
  public function byListener() {
    loaderInfo.sharedEvents.addEventListener("woken", untyped ExternalInterface.call);
    wakeParent();
  }
  function wakeParent() loaderInfo.sharedEvents.dispatchEvent(new Event("wake"));
  public function stayAwake() {
    var shared = loader.contentLoaderInfo.sharedEvents;
    shared.addEventListener("wake", _ -> { Security.sandboxType; shared.dispatchEvent(new Event("woken")); });
  }
  public function loadSelf() {
    var context = new LoaderContext(false, new ApplicationDomain());
    context.parameters = {first: "call,fetch"};
    addChild(loader);
    loader.loadBytes(loaderInfo.bytes, context);
  }

  public function content() return loader.content != null;
  public function child() return loader.getChildAt(0) != null;
  public function bytes() return loader.contentLoaderInfo.bytes.length > 0;
  public function classes() return loader.contentLoaderInfo.applicationDomain != null;
  public function url() return loader.contentLoaderInfo.url;
  public function relations() {
    var info = loader.contentLoaderInfo;
    return [info.sameDomain, info.childAllowsParent, info.parentAllowsChild].join(" ");
  }
  public function draw() { new BitmapData(1, 1).draw(this); return "drawn"; }
  public function up() return parent != null;
  public function ownLoader() return loaderInfo.loader != null;
  public function stageChild() return stage.getChildAt(0) != null;
  public function stageListener() { (stage : EventDispatcher).addEventListener("click", _ -> {}); return true; }
  public function stageRate() return stage.frameRate = 5;
  public function stageSize() return stage.stageWidth > 0;

  public function hear() {
    sound = new Sound(new URLRequest("http://ads.test/a.mp3"), new SoundLoaderContext(0, context.checkPolicyFile));
    sound.addEventListener("complete", _ -> {
      sound.play();
      attempt(() -> sound.id3 != null);
      attempt(() -> sound.extract(new ByteArray(), 1));
      attempt(() -> SoundMixer.areSoundsInaccessible());
      attempt(() -> { SoundMixer.computeSpectrum(new ByteArray()); "spectrum"; });
    });
  }
  public function watch() {
    var connection = new NetConnection();
    connection.connect(null);
    stream = new NetStream(connection);
    stream.checkPolicyFile = context.checkPolicyFile;
    stream.addEventListener("netStatus", (e:NetStatusEvent) -> if (e.info.code == "NetStream.Play.Start") run("draw"));
    cast(addChild(new Video()), Video).attachNetStream(stream);
    stream.play("http://ads.test/a.flv");
  }

  public function receive() {
    var connection = new LocalConnection();
    connection.client = {hello: from -> log("hello from " + from)};
    if (given.sender != null) connection.allowDomain(given.sender);
    connection.connect("_line");
  }
  public function tell() {
    var connection = new LocalConnection();
    for (type in ["status", "securityError"]) connection.addEventListener(type, _ -> log(type));
    connection.send("_line", "hello", connection.domain);
  }
}
