import type * as api from "../api/browser";
import { PlayerHandle } from "../site/player-handle";
import { SitePlayers } from "../site/site-players";

let opening: Promise<SitePlayers> | undefined;

/** Imports that a bundler can follow. The last two are patterns, which take in a whole folder. */
function loadPart(name: string): Promise<unknown> {
  if (name === "avm1") return import("../core/avm1/engine");
  if (name === "avm2") return import("../core/avm2/engine");
  if (name === "avm2-rare") return import("../core/avm2/rare-library");
  const locale = /^words-(.*)/.exec(name)?.[1];
  if (locale) return import(`../../public/_locales/${locale}/messages.json`).then((messages) => messages.default);
  return import(`../core/parts/${name}.ts`);
}

function openPlayers(): Promise<SitePlayers> {
  opening ??= SitePlayers.open({ preferences: () => ({}), loadPart });
  return opening;
}

export const createPlayer: typeof api.createPlayer = (...args) => new PlayerHandle({ openPlayers }, ...args);
