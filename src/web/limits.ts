import { OPTIONS } from "../common/preferences";
import type { Limit } from "../core/host/ui";
import type { Session } from "./session";
import { say } from "./strings";
import type { Action } from "./view/dom";

/** Raises a limit for this site. Undefined where there are no settings to keep that in, or no more to give. */
export function offerToRaise({ group, preferences }: Session, limit: Limit): Action | undefined {
  const { raiseScriptLimit, raiseMemoryLimit } = group.platform.actions;
  if (limit === "script-limit") return raiseScriptLimit && { label: say("player_raiseLimit"), run: raiseScriptLimit };
  if (preferences.memoryLimit >= OPTIONS.memoryLimit.max) return undefined;
  return raiseMemoryLimit && { label: say("player_raiseMemory"), run: raiseMemoryLimit };
}

export function reasonForStop({ preferences }: Session, limit: Limit): string {
  return limit === "script-limit" ? say("player_tookTooLong") : say("player_outOfMemory", preferences.memoryLimit);
}
