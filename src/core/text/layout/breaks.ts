const SPACE = 32;
const HYPHEN = 45;
const FIRST_IDEOGRAPHIC = 0x2e80;
const OPENING = "([{‘“〈《「『【〔（［｛｢";
const CLOSING = ")]},.!?:;’”、。〉》」』】〕・ー々ゝゞヽヾぁぃぅぇぉっゃゅょァィゥェォッャュョ！），．：；？］｝｡｣､";

function isIdeographic(code: number): boolean {
  if (code < FIRST_IDEOGRAPHIC) return false;
  return code <= 0xd7af || (code >= 0xf900 && code <= 0xfaff) || (code >= 0xff00 && code <= 0xffef);
}

/** Whether a line may end just before `index`: after a space or a hyphen, or beside an East Asian character. */
export function mayBreakBefore(text: string, index: number): boolean {
  const before = text.charCodeAt(index - 1);
  const after = text.charCodeAt(index);
  if (after === SPACE) return false;
  if (before === SPACE || before === HYPHEN) return true;
  if (!isIdeographic(before) && !isIdeographic(after)) return false;
  return !OPENING.includes(text[index - 1]) && !CLOSING.includes(text[index]);
}

/** Before SWF 8, a line may also end between two spaces, and before a hyphen. */
export function mayBreakBeforeInOldMovie(text: string, index: number): boolean {
  const before = text.charCodeAt(index - 1);
  return before === SPACE || before === HYPHEN || text.charCodeAt(index) === HYPHEN || mayBreakBefore(text, index);
}

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;

export function isWordCharacter(character: string | undefined): boolean {
  return character !== undefined && WORD_CHARACTER.test(character);
}
