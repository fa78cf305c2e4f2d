import type messages from "../../public/_locales/en/messages.json";

export type MessageKey = keyof typeof messages;

/** A message of `_locales` with its substitutions, to be worded where it is shown. */
export type Wording = readonly [key: string, ...substitutions: string[]];

/** Whether the player itself may show this message. */
export function isPlayerMessage(key: string): boolean {
  return /^(player|refusal)_/.test(key);
}
