import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import { parseUrl } from "../../../net/url";
import type { DisplayNode } from "../../../scene/display/node";
import type { Movie } from "../../../scene/library/movie";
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
      return objectOf(this.content);
    },
    "get contentType:String"() {
      if (this.isOfStage) return null;
      return this.load?.image?.contentType ?? (this.startedMovie === null ? null : SWF_TYPE);
    },
    "get applicationDomain:ApplicationDomain"() {
      return this.domain && domainObject(this.domain);
    },
    "get parameters:Object"() {
      const parameters = vm.newObject();
      for (const [name, value] of this.movie?.source.parameters ?? []) parameters.setDynamic(name, value);
      return parameters;
    },
    "get bytes:ByteArray"() {
      const bytes = (this.loader === null ? this.movie?.bytes : this.load?.bytes)?.slice();
      if (bytes === undefined) return null;
      // They are unpacked, and their signature says so.
      if (this.movie !== null && bytes.length > 0) bytes[0] = "F".charCodeAt(0);
      return newByteArray(vm, bytes);
    },
  };
}

/** The fetch broker decides what a movie may load, and what it has loaded it may use. */
function allows(this: LoaderInfoObject): boolean {
  if (!this.load?.image) this.requireMovie();
  return true;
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
    "get loader:Loader": "loader",
    "get url:String": "url",
    "get loaderURL:String"() {
      return this.load?.origin.loaderUrl ?? vm.player.rootMovie?.url ?? null;
    },
    "get isURLInaccessible:Boolean"() {
      return this.url === null;
    },
    "get childAllowsParent:Boolean": allows,
    "get parentAllowsChild:Boolean": allows,
    "get sameDomain:Boolean"() {
      allows.call(this);
      const { load } = this;
      return load === null || parseUrl(load.url)?.host === parseUrl(load.origin.loaderUrl)?.host;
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
      return (movie && stateOf(movie)?.loaderInfo) ?? null;
    },
  },
}));
