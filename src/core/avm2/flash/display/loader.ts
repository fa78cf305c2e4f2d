import { type DecodedImage, sniffImage } from "../../../formats/codecs/image";
import type { NetworkFailure, NetworkRequest } from "../../../host/network";
import { resolveUrl } from "../../../net/url";
import { LoaderNode } from "../../../scene/display/container-node";
import type { DisplayNode } from "../../../scene/display/node";
import type { Movie } from "../../../scene/library/movie";
import type { Principal } from "../../../security/principal";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { type CodeOrigin, Domain, type NativeMembers, nativeClass, plainClass, type ScriptObject } from "../../runtime";
import { markRoot, stateOf } from "../movie-state";
import { toNetworkRequest, type UrlRequestObject } from "../net/url-request";
import { errorText, PlayerError, refusingMembers } from "../player-error";
import { principalOf, requireNetwork } from "../rights";
import { contextParameters, type LoaderContextObject } from "../system/loader-context";
import { ContainerObject } from "./container";
import { Load, type LoadError, type LoadObserver } from "./load";
import { constructImage, constructMovie, endAvm1Content, startAvm1Content, stopContent } from "./loaded-content";
import { LoaderInfoClass, type LoaderInfoObject } from "./loader-info";
import { furnishStandIn } from "./stand-ins";

const ERRORS = {
  unknownType: PlayerError.UnknownFileType,
  notFound: PlayerError.UrlNotFound,
  cutShort: PlayerError.LoadNeverCompleted,
};

/** One player's loads that are not over. */
export class ActiveLoads {
  readonly loads = new Set<Load>();
  /** Numbers the URLs that `loadBytes` makes up. */
  dynamicCount = 0;

  frameEnded(): void {
    if (this.loads.size === 0) return;
    for (const load of [...this.loads]) {
      load.frameEnded();
      if (load.isOver) this.loads.delete(load);
    }
  }
}

/** Turns the steps of one load into a Loader's content and its LoaderInfo's events. */
class LoadEvents implements LoadObserver {
  constructor(
    private readonly loader: LoaderObject,
    private readonly caller: CodeOrigin,
    private readonly domain: Domain,
    private readonly context: LoaderContextObject | null,
    private readonly info = loader.info,
  ) {}

  opened(): void {
    this.info.emit("open");
  }

  progressed(loaded: number, total: number): void {
    this.info.emitAs("ProgressEvent", "progress", loaded, total);
  }

  movieReady(movie: Movie): boolean {
    const { info } = this;
    const { load, vm } = info;
    const isKin = vm.player.sandbox.mayShareClasses(principalOf(vm, this.caller), movie.principal);
    const domain = isKin ? this.domain : new Domain(vm, vm.systemDomain);
    info.domain = movie.isAvm2 ? domain : null;
    const content = constructMovie(vm, movie, domain, info);
    // The constructor may have had its own loader unload it.
    if (content === null || info.load !== load) return false;
    this.show(content);
    const standIn = load?.response?.standIn;
    const order = { loader: this.loader, form: load?.request?.body, principal: movie.principal };
    if (standIn) furnishStandIn(vm, standIn, order, content.script as ScriptObject);
    return true;
  }

  imageReady(image: DecodedImage, principal: Principal): void {
    this.info.domain = this.domain;
    this.show(constructImage(this.info.vm, image, principal));
  }

  initialized(): void {
    if (this.info.content !== null) startAvm1Content(this.info.content);
    this.info.emit("init");
  }

  completed(): void {
    const response = this.info.load?.response;
    if (response) this.info.emitAs("HTTPStatusEvent", "httpStatus", response.status, response.redirected);
    this.info.emit("complete");
  }

  failed(error: LoadError, failure: NetworkFailure | null): void {
    const { info } = this;
    const { url = "", origin, response } = info.load ?? {};
    if (error === "denied") {
      info.emitError(
        "securityError",
        PlayerError.DataDenied,
        errorText(PlayerError.DataDenied, origin?.loaderUrl ?? "", url),
      );
      return;
    }
    if (failure) info.emitAs("HTTPStatusEvent", "httpStatus", failure.status, failure.redirected ?? false);
    info.emitError("ioError", ERRORS[error], errorText(ERRORS[error]) + (failure || response ? ` URL: ${url}` : ""));
  }

  private show(content: DisplayNode): void {
    const { vm } = this.info;
    const isOpen = vm.player.sandbox.mayAccess(principalOf(vm, this.caller), content.movie.principal);
    const parent = ((isOpen && this.context?.requestedContentParent) || this.loader).node;
    this.info.content = content;
    markRoot(content, this.info);
    if (content.parent === null) parent.addChildAt(content, parent.children.length);
  }
}

export class LoaderObject extends ContainerObject<LoaderNode> {
  readonly info: LoaderInfoObject = Object.assign(this.vm.allocate(LoaderInfoClass), { loader: this });

  override createNode(movie: Movie): LoaderNode {
    this.info.loadedBy = stateOf(movie)?.loaderInfo ?? null;
    return new LoaderNode(this.vm.player, movie, null);
  }

  begin(caller: CodeOrigin, context: LoaderContextObject | null): Load {
    const { vm, info } = this;
    const origin = {
      loader: principalOf(vm, caller),
      loaderUrl: caller.movie?.url ?? vm.player.baseUrl,
      rights: context?.securityDomain ? "import" : context?.checkPolicyFile ? "read" : "show",
      parameters: contextParameters(context),
    } as const;
    const domain = context?.applicationDomain?.domain ?? new Domain(vm, caller.domain);
    this.unload();
    info.load = new Load(vm.player, new LoadEvents(this, caller, domain, context), origin);
    vm.player.services.get(ActiveLoads).loads.add(info.load);
    return info.load;
  }

  load(caller: CodeOrigin, request: NetworkRequest, context: LoaderContextObject | null): void {
    this.begin(caller, context).fetch(request, resolveUrl(request.url, this.vm.player.baseUrl));
  }

  unload(): void {
    const { info, node } = this;
    const { content } = info;
    info.load?.cancel();
    if (content !== null) {
      endAvm1Content(content);
      if (content.parent === node) node.removeChild(content);
    }
    Object.assign(info, { load: null, content: null, domain: null });
    if (content !== null) info.emit("unload");
  }
}

const CHILD_LIST_METHODS = [
  "addChild(child:DisplayObject):DisplayObject",
  "addChildAt(child:DisplayObject, index:int):DisplayObject",
  "removeChild(child:DisplayObject):DisplayObject",
  "removeChildAt(index:int):DisplayObject",
  "setChildIndex(child:DisplayObject, index:int):void",
];

const LOAD_MEMBER: NativeMembers<LoaderObject> = {
  "load(request:URLRequest, context:LoaderContext = null):void"(
    given: UrlRequestObject | null,
    context: LoaderContextObject | null,
  ) {
    const { vm } = this;
    const { caller } = vm;
    requireNetwork(vm, principalOf(vm, caller), "Loader.load");
    this.load(caller, toNetworkRequest(vm.required(given, "request"), "movie"), context);
  },
};

export const LoaderClass = nativeClass("flash.display.Loader", LoaderObject, (vm) => ({
  extends: "DisplayObjectContainer",
  members: {
    ...refusingMembers(vm, PlayerError.NotOnLoader, CHILD_LIST_METHODS),
    ...LOAD_MEMBER,
    "get content:DisplayObject"() {
      return this.info.contentFor("Loader.content");
    },
    "get contentLoaderInfo:LoaderInfo": "info",
    "[API 10] get uncaughtErrorEvents:UncaughtErrorEvents"() {
      return this.info.loaderErrorEvents;
    },
    "loadBytes(bytes:ByteArray, context:LoaderContext = null):void"(
      array: ByteArrayObject | null,
      context: LoaderContextObject | null,
    ) {
      const bytes = vm.required(array, "bytes").buffer.contents().slice();
      if (bytes.length === 0) throw vm.argumentError(PlayerError.EmptyBytes);
      if (context?.checkPolicyFile)
        throw vm.error("IllegalOperationError", PlayerError.MustBeFalse, "LoaderContext.checkPolicyFile");
      if (context?.securityDomain)
        throw vm.error("IllegalOperationError", PlayerError.MustBeNull, "LoaderContext.securityDomain");
      if (context?.allowCodeImport === false && sniffImage(bytes) === null) {
        throw vm.error("SecurityError", PlayerError.CodeImportForbidden);
      }
      const load = this.begin(vm.caller, context);
      load.read(bytes, `${load.origin.loaderUrl}/[[DYNAMIC]]/${++vm.player.services.get(ActiveLoads).dynamicCount}`);
    },
    "close():void"() {
      if (this.info.load === null) throw vm.error("Error", PlayerError.NoStream);
      this.info.load.cancel();
    },
    "unload():void": LoaderObject.prototype.unload,
    "[API 10] unloadAndStop(gc:Boolean = true):void"() {
      if (this.info.content !== null) stopContent(vm, this.info.content);
      this.unload();
    },
  },
}));

export const AvLoaderClass = plainClass<LoaderObject>("[API 20] flash.display.AVLoader", () => ({
  extends: "Loader",
  members: LOAD_MEMBER,
}));
