import { NoRoom, spend } from "../allowance";

/** An engine ends the process for a list of a few times this length. */
export const MAX_PARTS = 1 << 24;

/** JavaScript's `split`, within the limits on time and memory. */
export function splitText(text: string, separator: string, limit = Infinity): string[] {
  spend(text.length);
  const parts = text.split(separator, Math.min(limit, MAX_PARTS + 1));
  if (parts.length > MAX_PARTS) throw new NoRoom("A script split a string into too many parts.");
  return parts;
}
