// What the movies of services that are gone offered to the games that loaded them, as for a guest who is offline.
import { decodeUtf8 } from "../../../formats/codecs/utf8";
import type { StandIn } from "../../../host/network";
import { LocalChannels } from "../../../net/local-connection";
import { decodeForm } from "../../../net/url-variables";
import type { Principal } from "../../../security/principal";
import { FunctionObject, ScriptObject, type Value, type Vm } from "../../runtime";
import { runScript } from "../events/uncaught";

type Members = Record<string, Value>;

/** How a game asked for a service's movie. */
interface Order {
  readonly loader: ScriptObject;
  /** What it posted. */
  readonly form: Uint8Array | undefined;
  readonly principal: Principal;
}

const EVENT_METHODS = "addEventListener removeEventListener";

/** Makes the members of one stand-in. Names are separated by spaces. */
class Kit {
  constructor(readonly vm: Vm) {}

  methods(names: string, run: (...args: Value[]) => unknown = () => {}): Members {
    const method = () => this.vm.newFunction((...args: Value[]) => run(...args) as Value);
    return Object.fromEntries(names.split(/\s+/).map((name) => [name, method()]));
  }

  /** Methods that tell the callback among their arguments that they did not succeed. */
  failing(names: string): Members {
    return this.methods(names, (...args) => {
      const callback = args.find((argument) => argument instanceof FunctionObject);
      this.callLater(callback, this.object({ success: false, data: this.vm.newArray() }));
    });
  }

  object(...parts: Members[]): ScriptObject {
    return this.vm.newObject(Object.assign({}, ...parts));
  }

  callLater(callback: Value, ...args: Value[]): void {
    const { vm } = this;
    if (callback instanceof FunctionObject) vm.player.defer(() => runScript(vm, () => vm.call(callback, null, args)));
  }
}

/**
 * The client waits for as long as its `_mochiad_wait` says, and then for the game to finish loading. The wrapper that
 * Mochi put around whole games has none, and waits for a call over the LocalConnection that it named.
 */
function mochiAd(kit: Kit, { loader, form, principal }: Order): Members {
  const { vm } = kit;
  const holder = vm.get(loader, "parent");
  const wait = holder !== null && vm.has(holder, "_mochiad_wait") ? vm.get(holder, "_mochiad_wait") : null;
  const channel = form && new Map(decodeForm(decodeUtf8(form))).get("lc");
  if (wait instanceof ScriptObject) for (const name of ["ad_msec", "fadeout_time"]) vm.set(wait, name, 1);
  else if (channel)
    vm.player.services.get(LocalChannels).send(principal, channel, { method: "unloadAd", args: [] }, () => {});
  return kit.methods("initialize");
}

function kongregate(kit: Kit): Members {
  const user = [
    kit.methods("isGuest", () => true),
    kit.methods("getUsername getName", () => "Guest"),
    kit.methods("getUserId getUserID", () => 0),
    kit.methods("getGameAuthToken", () => ""),
  ];
  const services = `connect connectExternal showSignInBox showRegistrationBox showShoutBox showInvitationBox
    showFeedPostBox privateMessage sendPrivateMessage resizeGame ${EVENT_METHODS}`;
  const items = "purchaseItems purchaseItemsRemote requestItemList requestUserItemList useItemInstance";
  return {
    loaded: true,
    connected: true,
    services: kit.object(...user, kit.methods(services)),
    user: kit.object(...user),
    stats: kit.object(kit.methods("submit submitArray")),
    scores: kit.object(kit.methods("submit setMode"), kit.failing("requestList")),
    mtx: kit.object(kit.failing(items), kit.methods(`showKredPurchaseDialog ${EVENT_METHODS}`)),
    sharedContent: kit.object(kit.methods("addLoadListener browse"), kit.failing("save")),
    images: kit.object(kit.methods("submitAvatar")),
    chat: kit.object(kit.methods(`showTab closeTab displayMessage clearMessages ${EVENT_METHODS}`)),
  };
}

/** A game waits for `onClose` after it has opened a window, so each window closes at once. */
function armorGames(kit: Kit): Members {
  const { vm } = kit;
  let onClose: Value;
  const keepOnClose = (settings: Value) => {
    onClose = settings instanceof ScriptObject && vm.has(settings, "onClose") ? vm.get(settings, "onClose") : undefined;
  };
  const windows = "showScoreboardSubmit showScoreboardList showLogin showGameShareList showGameShareSubmit";
  return {
    ...kit.methods("init show hide hideAGUI closeAGUI showLoginStatus hideLoginStatus logout"),
    ...kit.methods("initAGUI", keepOnClose),
    ...kit.methods(windows, () => kit.callLater(onClose)),
    ...kit.methods("isLoggedIn", () => false),
    ...kit.methods("getUserName getUserData", () => null),
    ...kit.failing(`submitUserData retrieveUserData deleteUserData submitGameData retrieveGameData deleteGameData
      retrieveGameShare retrieveHighscores`),
  };
}

function mindJolt(kit: Kit): Members {
  return { service: kit.object(kit.failing("connect"), kit.methods("submitScore sendChallenge showAd hideAd")) };
}

const STAND_INS: { [Kind in StandIn]?: (kit: Kit, order: Order) => Members } = {
  mochiAd,
  kongregate,
  armorGames,
  mindJolt,
};

/** Gives the empty movie that has just been loaded the behaviour of a service's movie. */
export function furnishStandIn(vm: Vm, standIn: StandIn, order: Order, content: ScriptObject): void {
  runScript(vm, () => {
    for (const [name, value] of Object.entries(STAND_INS[standIn]?.(new Kit(vm), order) ?? {}))
      vm.set(content, name, value);
  });
}
