// `player.js`, which `afterglow.js` loads into its realm when the page has a movie.
import { SitePlayers } from "../site/site-players";

Reflect.set(globalThis, Symbol.for("afterglow/parts/player"), SitePlayers);
