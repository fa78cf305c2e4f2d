const SPACE = 32;
const HYPHEN = 45;
/** Flash Player takes everything from the technical symbols on for East Asian (avm2/edittext_wrap_breaks). */
const FIRST_IDEOGRAPHIC = 0x2300;
/** The brackets of Unicode 3, and what Japanese typography keeps from the start of a line. */
const OPENING = "([{⁅⁽₍\u2329〈《「『【〔〖〘〚〝﴾︵︷︹︻︽︿﹁﹃﹙﹛﹝（［｛｢";
const CLOSING =
  ")]}⁆⁾₎\u232a〉》」』】〕〗〙〛〞〟﴿︶︸︺︼︾﹀﹂﹄﹚﹜﹞）］｝｣" +
  ",.!?:;、。・ー々〜ゝゞヽヾぁぃぅぇぉっゃゅょァィゥェォッャュョ！，．：；？｡､";

function isIdeographic(code: number): boolean {
  return code >= FIRST_IDEOGRAPHIC;
}

/** Whether a line may end just before `index`: after a space or a hyphen, or beside an East Asian character. */
export function mayBreakBefore(text: string, index: number): boolean {
  const before = text.charCodeAt(index - 1);
  const after = text.charCodeAt(index);
  if (after === SPACE || (after & 0xfc00) === 0xdc00) return false;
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
