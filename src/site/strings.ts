import english from "../../public/_locales/en/messages.json";
import { isPlayerMessage } from "../common/messages";

type Messages = Readonly<Record<string, { readonly message: string }>>;

/** The folders of `_locales`. */
export const LOCALES = ["en", "de", "es", "fr", "ja", "ko", "pl", "pt_BR", "ru", "tr", "zh_CN", "zh_TW"];

/** The first of the user's languages that the player has. */
export function localeFor(languages: readonly string[]): string {
  const candidates = languages.map((tag) => {
    const [language] = tag.toLowerCase().split("-");
    if (language === "zh") return /hant|^zh-(tw|hk|mo)/i.test(tag) ? "zh_TW" : "zh_CN";
    return language === "pt" ? "pt_BR" : language;
  });
  return candidates.find((locale) => LOCALES.includes(locale)) ?? "en";
}

/** A message that speaks of the extension has a twin for sites. */
function playerStrings(all: Messages): Record<string, string> {
  const keys = Object.keys(all).filter(isPlayerMessage);
  return Object.fromEntries(keys.map((key) => [key, (all[`site_${key}`] ?? all[key]).message]));
}

/** Any language but English is a part. If that does not load, English will do. */
export async function loadStrings(loadPart: (name: string) => Promise<unknown>): Promise<Record<string, string>> {
  const locale = localeFor(navigator.languages);
  const part = locale === "en" ? null : await loadPart(`words-${locale}`).catch(() => null);
  return playerStrings({ ...english, ...(part as Messages | null) });
}
