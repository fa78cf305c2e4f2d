import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import type { DisplayNode } from "../../../scene/display/node";
import type { Movie } from "../../../scene/library/movie";
import type { Principal } from "../../../security/principal";
import { newByteArray } from "../../builtins/bytes/byte-array";
import { domainObject } from "../../language/application-domain";
import {
  ClassObject,
  type Domain,
  isObject,
  type NativeMembers,
  nativeClass,
  type ScriptObject,
  type Value,
  type Vm,
} from "../../runtime";
import { objectOf } from "../display-base/display-object";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { UncaughtErrorEventsClass, type UncaughtErrorEventsObject } from "../events/uncaught-error-events";
import { stateOf } from "../movie-state";
import { PlayerError } from "../player-error";
import { callerOf, mayAccess, requireAccess } from "../rights";
import type { Load } from "./load";

const SWF_TYPE = "application/x-shockwave-flash";

/** Describes the root movie, or else what its Loader is loading or has loaded. */
export class LoaderInfoObject extends EventDispatcherObject {
  loader: ScriptObject | null = null;
  /** That of the movie which made the Loader. */
  loadedBy: LoaderInfoObject | null = null;
  load: Load | null = null;
  content: DisplayNode | null = null;
  domain: Domain | null = null;
  /** The stage has one too, which describes the root movie but has no events. */
  isOfStage = false;
  childSandboxBridge: Value = null;
  parentSandboxBridge: Value = null;
  private sharedDispatcher: ScriptObject | null = null;
  /** Its Loader's `uncaughtErrorEvents`, which hear of an error after its own. */
  private loaderErrors: UncaughtErrorEventsObject | null = null;
  private ownErrors: UncaughtErrorEventsObject | null = null;

  get movie(): Movie | null {
    return this.loader === null ? this.vm.player.rootMovie : (this.load?.movie ?? null);
  }

  /** A loaded movie tells nothing of itself before its first frame begins. */
  get startedMovie(): Movie | null {
    return this.load?.hasStarted === false ? null : this.movie;
  }

  /** Without a length from the server, the root counts the bytes that its header promises. */
  get progress(): [loaded: number, total: number] {
    const { movie, load } = this;
    if (this.loader !== null || movie === null) return [load?.bytesLoaded ?? 0, load?.bytesTotal ?? 0];
    const { fileBytesLoaded, fileLength } = movie;
    return fileLength >= fileBytesLoaded ? [fileBytesLoaded, fileLength] : [movie.bytesLoaded, movie.bytesTotal];
  }

  get url(): string | null {
    return this.content === null ? null : (this.movie?.url ?? this.load?.url ?? null);
  }

  get sharedEvents(): ScriptObject {
    this.sharedDispatcher ??= this.vm.create("EventDispatcher");
    return this.sharedDispatcher as ScriptObject;
  }

  get uncaughtErrorEvents(): UncaughtErrorEventsObject {
    this.ownErrors ??= this.newErrorEvents(() => this.loader && this.loaderErrorEvents);
    return this.ownErrors;
  }

  get loaderErrorEvents(): UncaughtErrorEventsObject {
    this.loaderErrors ??= this.newErrorEvents(() => this.loadedBy?.uncaughtErrorEvents ?? null);
    return this.loaderErrors;
  }

  /** Throws unless a movie has loaded. */
  requireMovie(): Movie {
    const movie = this.startedMovie;
    if (movie !== null) return movie;
    throw this.vm.error("Error", this.load?.image ? PlayerError.NotSwf : PlayerError.NotLoaded);
  }

  /** Whose the content is, once that is known. */
  get principal(): Principal | null {
    return this.movie?.principal ?? this.load?.principal ?? null;
  }

  /** The movie that loaded and what it loaded. Throws unless something has loaded. */
  requireSides(): { parent: Principal; child: Principal } {
    const child = (this.load?.image && this.principal) || this.requireMovie().principal;
    return { parent: this.load?.origin.loader ?? child, child };
  }

  /** Throws unless the caller may use what has loaded. */
  checkAccess(member: string): void {
    if (this.principal) requireAccess(this.vm, this.principal, member);
  }

  contentFor(member: string): Value {
    if (this.content !== null) this.checkAccess(member);
    return objectOf(this.content);
  }

  get size(): { width: number; height: number } {
    if (this.load?.image) return this.load.image;
    const { stage } = this.requireMovie().header;
    return { width: (rectWidth(stage) / TWIPS_PER_PIXEL) | 0, height: (rectHeight(stage) / TWIPS_PER_PIXEL) | 0 };
  }

  private newErrorEvents(findOuter: () => UncaughtErrorEventsObject | null): UncaughtErrorEventsObject {
    return Object.assign(this.vm.allocate(UncaughtErrorEventsClass), { findOuter });
  }
}

function contentMembers(vm: Vm): NativeMembers<LoaderInfoObject> {
  return {
    "get actionScriptVersion:uint"() {
      return this.requireMovie().isAvm2 ? 3 : 2;
    },
    "get swfVersion:uint"() {
      return this.requireMovie().version;
    },
    "get frameRate:Number"() {
      return this.requireMovie().header.frameRate;
    },
    "get width:int"() {
      return this.size.width;
    },
    "get height:int"() {
      return this.size.height;
    },
    "get content:DisplayObject"() {
      return this.contentFor("LoaderInfo.content");
    },
    "get contentType:String"() {
      if (this.isOfStage) return null;
      return this.load?.image?.contentType ?? (this.startedMovie === null ? null : SWF_TYPE);
    },
    "get applicationDomain:ApplicationDomain"() {
      const { domain, principal } = this;
      if (domain && principal && !mayAccess(vm, principal))
        throw vm.error("SecurityError", PlayerError.DomainDenied, callerOf(vm).url, principal.url);
      return domain && domainObject(domain);
    },
    "get parameters:Object"() {
      const parameters = vm.newObject();
      for (const [name, value] of this.movie?.source.parameters ?? []) parameters.setDynamic(name, value);
      return parameters;
    },
    "get bytes:ByteArray"() {
      this.checkAccess("LoaderInfo.bytes");
      const bytes = (this.loader === null ? this.movie?.bytes : this.load?.bytes)?.slice();
      if (bytes === undefined) return null;
      // They are unpacked, and their signature says so.
      if (this.movie !== null && bytes.length > 0) bytes[0] = "F".charCodeAt(0);
      return newByteArray(vm, bytes);
    },
  };
}

export const LoaderInfoClass = nativeClass("flash.display.LoaderInfo", LoaderInfoObject, (vm) => ({
  extends: "EventDispatcher",
  abstract: true,
  members: {
    ...contentMembers(vm),
    "get bytesLoaded:uint"() {
      return this.progress[0];
    },
    "get bytesTotal:uint"() {
      return this.progress[1];
    },
    "get loader:Loader"() {
      if (this.load) requireAccess(vm, this.load.origin.loader, "LoaderInfo.loader", PlayerError.AccessDenied);
      return this.loader;
    },
    "get url:String": "url",
    "get loaderURL:String"() {
      return this.load?.origin.loaderUrl ?? vm.player.rootMovie?.url ?? null;
    },
    "get isURLInaccessible:Boolean"() {
      return this.url === null;
    },
    "get childAllowsParent:Boolean"() {
      const { parent, child } = this.requireSides();
      return vm.player.sandbox.mayAccess(parent, child);
    },
    "get parentAllowsChild:Boolean"() {
      const { parent, child } = this.requireSides();
      return vm.player.sandbox.mayAccess(child, parent);
    },
    "get sameDomain:Boolean"() {
      const { parent, child } = this.requireSides();
      return parent.isHomeTo(child) && child.isHomeTo(parent);
    },
    "get sharedEvents:EventDispatcher": "sharedEvents",
    "[API 10] get uncaughtErrorEvents:UncaughtErrorEvents": "uncaughtErrorEvents",
    "get set childSandboxBridge:Object": "childSandboxBridge",
    "get set parentSandboxBridge:Object": "parentSandboxBridge",
    "dispatchEvent(event:Event):Boolean"() {
      throw vm.error("IllegalOperationError", PlayerError.NotOnLoaderInfo);
    },
  },
  statics: {
    "getLoaderInfoByDefinition(object:Object):LoaderInfo"(object: Value) {
      if (!isObject(object)) return null;
      const movie = (object instanceof ClassObject ? object.instanceTraits : object.traits).origin?.movie;
      if (movie) requireAccess(vm, movie.principal, "LoaderInfo.getLoaderInfoByDefinition");
      return (movie && stateOf(movie)?.loaderInfo) ?? null;
    },
  },
}));
