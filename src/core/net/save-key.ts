import type { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { type SharedObjects, sharedObjectKey } from "./shared-object";

/** The key of a movie's shared object, under its superdomain where `exactSettings` is off. Null when it may have none. */
export function saveKeyFor(
  context: NetContext,
  store: SharedObjects,
  principal: Principal,
  name: string,
  localPath: string | null,
  secure: boolean,
): string | null {
  const exact = context.sandbox.mayUseNetwork ? sharedObjectKey(principal.url, name, localPath, secure) : null;
  if (exact === null) return null;
  const host = principal.useSettings();
  // A save that is already kept under the exact host stays there.
  if (host === principal.host || store.find(exact) || store.savedSize(exact) > 0) return exact;
  return host + exact.slice(exact.indexOf("/"));
}
