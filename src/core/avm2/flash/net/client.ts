import { ErrorObject, type ScriptObject, type Value } from "../../runtime";
import type { EventDispatcherObject } from "../events/event-dispatcher";
import { errorText, PlayerError } from "../player-error";

/** Calls a method of a connection's `client`. A missing method, or an error in it, becomes an `asyncError` event, and gives null. */
export function callClient(
  owner: EventDispatcherObject,
  client: ScriptObject,
  method: string,
  args: Value[],
): { result: Value } | null {
  const { vm } = owner;
  try {
    return { result: vm.callProperty(client, method, args) };
  } catch (thrown) {
    const error = vm.caught(thrown);
    const text = errorText(PlayerError.CallbackFailed, owner.traits.dottedName, method);
    owner.emitAs("AsyncErrorEvent", "asyncError", text, error instanceof ErrorObject ? error : null);
    return null;
  }
}

export function checkClient(owner: EventDispatcherObject, client: Value): ScriptObject {
  if (typeof client !== "object" || client === null) throw owner.vm.typeError(PlayerError.InvalidParameter);
  return client;
}
