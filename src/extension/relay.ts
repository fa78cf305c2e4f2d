import type { MovieReport } from "../common/movie-report";
import { send } from "./call-background";
import type { FromPlayer, PlayerCalls, ToPlayer } from "./protocol";

/** Whether each call needs a click or a key press. Calls that are not listed here are not a player's to make. */
const NEEDS_GESTURE: Record<keyof PlayerCalls, boolean> = {
  welcome: false,
  fetchOpen: false,
  fetchRead: false,
  fetchCancel: false,
  socketOpen: false,
  socketRead: false,
  socketSend: false,
  socketClose: false,
  issuePass: false,
  redeemPass: false,
  findLibrary: false,
  offerLibrary: false,
  readSaves: false,
  writeSave: false,
  missedSave: false,
  loadPart: false,
  reportMovies: false,
  openInPlayer: true,
  openOptions: true,
  raiseScriptLimit: true,
  raiseMemoryLimit: true,
};

/** The popup and the badge read this from every frame, so the background has nothing to remember. */
export interface ReportingWorld {
  afterglowMovies?: MovieReport[];
}

/** Passes a player's call to the background. `as` is the player tab's movie. */
export async function relay({ id, name, args }: FromPlayer & { type: "call" }, as?: string): Promise<ToPlayer> {
  const allowed = Object.hasOwn(NEEDS_GESTURE, name) && (!NEEDS_GESTURE[name] || navigator.userActivation.isActive);
  if (!allowed) return { type: "reply", id, error: "Not allowed." };
  if (name === "reportMovies") (globalThis as ReportingWorld).afterglowMovies = args[0] as MovieReport[];
  return { type: "reply", id, ...(await send({ name, args, as })) };
}
