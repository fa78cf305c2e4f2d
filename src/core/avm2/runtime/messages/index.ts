import { LANGUAGE_MESSAGES } from "./language";
import { PLAYER_MESSAGES } from "./player";
import { SERVICE_MESSAGES } from "./services";
import { STAGE3D_MESSAGES } from "./stage3d";

/** What `Error.getErrorMessage` returns: the message with its `%1` placeholders, or the bare number. */
function errorTemplate(id: number): string {
  const text = LANGUAGE_MESSAGES[id] ?? PLAYER_MESSAGES[id] ?? STAGE3D_MESSAGES[id] ?? SERVICE_MESSAGES[id];
  return text === undefined ? `Error #${id}` : `Error #${id}: ${text}`;
}

/** The debug player's message for an error number. A placeholder without an argument is left empty. */
export function errorMessage(id: number, args: readonly (string | number)[] = []): string {
  return errorTemplate(id).replace(/%([1-9])/g, (_, position: string) => String(args[Number(position) - 1] ?? ""));
}
