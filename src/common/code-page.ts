const CODE_PAGES: readonly (readonly [RegExp, string])[] = [
  [/^ja/, "shift_jis"],
  [/^ko/, "euc-kr"],
  [/^zh-(tw|hk|hant)/, "big5"],
  [/^zh/, "gbk"],
  [/^(ru|uk|be|bg|sr|mk)\b/, "windows-1251"],
  [/^(pl|cs|sk|hu|sl|hr|ro)\b/, "windows-1250"],
  [/^el\b/, "windows-1253"],
  [/^tr\b/, "windows-1254"],
  [/^he\b/, "windows-1255"],
  [/^(ar|fa)\b/, "windows-1256"],
  [/^(et|lv|lt)\b/, "windows-1257"],
  [/^th\b/, "windows-874"],
];

/** Flash Player used the system's code page. The best guess at its author's is the page's own, then its language's. */
export function guessCodePage(characterSet: string, language: string): string {
  const charset = characterSet.toLowerCase();
  if (/^(euc-jp|iso-2022-jp)$/.test(charset)) return "shift_jis";
  if (/^(koi8|ibm866|iso-8859-5)/.test(charset)) return "windows-1251";
  if (charset === "iso-8859-2") return "windows-1250";
  if (/^(windows-(?!1252)|shift_jis|gb|big5|euc-kr)/.test(charset)) return charset;
  return CODE_PAGES.find(([pattern]) => pattern.test(language.toLowerCase()))?.[1] ?? "windows-1252";
}
