import { spend, UNKNOWN_WORK } from "../../allowance";
import type { AbcTag, SymbolClassTag } from "../../formats/swf/records";
import type {
  Avm2Engine,
  FocusEventType,
  FrameEvent,
  MouseEventType,
  MovieMenu,
  StageEvent,
  TreeEvent,
} from "../../player/engines";
import type { Key } from "../../player/input-event";
import type { Player } from "../../player/player";
import type { ClipNode } from "../../scene/display/clip-node";
import type { InteractiveNode, TextEntry } from "../../scene/display/interactive-node";
import type { DisplayNode } from "../../scene/display/node";
import type { Character } from "../../scene/library/character";
import type { Movie } from "../../scene/library/movie";
import { createVm } from "../create-vm";
import { ActiveLoads } from "../flash/display/loader";
import { LoaderInfoClass, type LoaderInfoObject } from "../flash/display/loader-info";
import { StageClass, type StageObject } from "../flash/display/stage";
import { objectOf } from "../flash/display-base/display-object";
import { Broadcasts } from "../flash/events/broadcasts";
import { RecentCallbacks } from "../flash/events/recent-callbacks";
import { reportUncaught, runCallback, runScript } from "../flash/events/uncaught";
import { MovieState, markRoot, stateOf } from "../flash/movie-state";
import { RareParts } from "../flash/rare-parts";
import { menuFor } from "../flash/ui/context-menu";
import { loadAbc } from "../load-abc";
import { ClassObject, ErrorCode, FunctionObject, type Value, type Vm } from "../runtime";
import { symbolOf } from "../runtime/symbols";
import { MouseEvents, sendFocusEvent, sendKeyEvent, sendTextEntry } from "./input";
import { allocateFor, bindSymbols, constructPlaced, setChildProperty } from "./linkage";
import { RootProgress } from "./root-progress";

/** AVM2's side of the display list. */
export class Engine implements Avm2Engine {
  readonly vm: Vm;
  private readonly stage: StageObject;
  private readonly broadcasts: Broadcasts;
  private readonly rare: RareParts;
  private readonly loads: ActiveLoads;
  private readonly mouseEvents: MouseEvents;
  private rootProgress: RootProgress | null = null;

  constructor(
    private readonly player: Player,
    rare: RareParts["source"],
  ) {
    this.vm = createVm(player, player.stage.movie.version, rare);
    this.rare = this.vm.services.get(RareParts);
    this.stage = this.vm.allocate(StageClass);
    this.stage.attach(player.stage);
    this.broadcasts = player.services.get(Broadcasts);
    this.mouseEvents = new MouseEvents(this.stage);
    this.loads = player.services.get(ActiveLoads);
  }

  rootOpened(root: ClipNode): void {
    const describeRoot = (): LoaderInfoObject =>
      Object.assign(this.vm.allocate(LoaderInfoClass), { content: root, domain: this.vm.rootDomain });
    const state = new MovieState(this.vm.rootDomain, describeRoot());
    root.movie.scriptState = state;
    markRoot(root, state.loaderInfo);
    markRoot(this.player.stage, Object.assign(describeRoot(), { isOfStage: true }));
    this.rootProgress = new RootProgress(root, state);
  }

  loadAbc(movie: Movie, tag: AbcTag): void {
    const state = stateOf(movie);
    if (state === null) return;
    this.rare.adopt();
    const load = () => {
      const abc = loadAbc(this.vm, tag.data, { domain: state.domain, movie });
      if (!tag.lazy) state.eagerScripts.push(abc);
    };
    runScript(this.vm, load, movie);
  }

  bindSymbols(movie: Movie, tag: SymbolClassTag): void {
    bindSymbols(this.vm, movie, tag);
  }

  characterOfClass(movie: Movie, name: string): Character | undefined {
    const domain = stateOf(movie)?.domain;
    const cls = domain?.hasDefinition(name) ? this.vm.guard(() => domain.getDefinition(name)) : null;
    return (cls instanceof ClassObject && symbolOf(cls)) || undefined;
  }

  runEagerScripts(movie: Movie): void {
    for (const abc of stateOf(movie)?.eagerScripts.splice(0) ?? []) runScript(this.vm, () => abc.run(), movie);
  }

  allocate(node: DisplayNode): void {
    allocateFor(this.vm, node);
  }

  construct(node: DisplayNode): void {
    constructPlaced(this.vm, node);
  }

  setChildProperty(parent: DisplayNode, child: DisplayNode, present: boolean): void {
    setChildProperty(this.vm, parent, child, present);
  }

  treeEvent(node: DisplayNode, type: TreeEvent): void {
    objectOf(node)?.emit(type, type === "added" || type === "removed");
  }

  broadcast(type: FrameEvent): void {
    if (type === "enterFrame") {
      this.rare.adopt();
      this.broadcasts.frameBegan();
      this.player.services.find(RecentCallbacks)?.frameBegan();
    }
    this.broadcasts.send(type);
  }

  runFrameScript(clip: ClipNode, script: unknown): void {
    const run = () => {
      // Frames that go to each other are a loop too.
      spend(UNKNOWN_WORK);
      this.vm.call(script as Value, objectOf(clip));
    };
    runCallback(this.vm, script instanceof FunctionObject ? script.method : null, run, clip.movie);
  }

  reportStackOverflow(movie: Movie): void {
    reportUncaught(this.vm, this.vm.error("Error", ErrorCode.StackOverflow), movie);
  }

  frameEnded(): void {
    if (this.rootProgress?.frameEnded() === "over") this.rootProgress = null;
    this.loads.frameEnded();
  }

  mouseEvent(target: InteractiveNode, type: MouseEventType, related: InteractiveNode | null, delta: number): void {
    this.mouseEvents.send(target, type, related, delta);
  }

  listensFor(target: InteractiveNode, type: string): boolean {
    return objectOf(target)?.willTrigger(type) ?? false;
  }

  textEntry(target: InteractiveNode, entry: TextEntry): void {
    sendTextEntry(target, entry);
  }

  keyEvent(target: InteractiveNode, type: "keyDown" | "keyUp", key: Key): void {
    sendKeyEvent(target, type, key);
  }

  focusEvent(target: InteractiveNode, type: FocusEventType, related: InteractiveNode | null, keyCode: number): boolean {
    return sendFocusEvent(target, type, related, keyCode);
  }

  stageEvent(event: StageEvent): void {
    if (event === "activate" || event === "deactivate") this.broadcasts.send(event);
    else if (event === "fullScreen") this.stage.fullScreenChanged();
    else this.stage.emit(event);
  }

  contextMenu(target: InteractiveNode | null): MovieMenu {
    return menuFor(this.vm, target);
  }
}
