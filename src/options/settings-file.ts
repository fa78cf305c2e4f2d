import { isRecord } from "../common/records";
import { decodeTextFile } from "../core/formats/codecs/text-file";
import { readSettings, SETTINGS_VERSION, type Settings } from "../extension/settings";

export type SettingsFileProblem = "importNotSettings" | "importTooNew";

export interface SettingsFile {
  readonly settings: Settings;
  /** How many values were bad or unknown. */
  readonly skipped: number;
}

function countValues({ general, sites }: { general?: unknown; sites?: unknown }): number {
  const groups = [general, ...Object.values(isRecord(sites) ? sites : {})];
  return groups.reduce<number>((sum, group) => sum + (isRecord(group) ? Object.keys(group).length : 0), 0);
}

export function readSettingsFile(bytes: Uint8Array): SettingsFile | SettingsFileProblem {
  let value: unknown;
  try {
    value = JSON.parse(decodeTextFile(bytes));
  } catch {
    return "importNotSettings";
  }
  if (!isRecord(value) || typeof value.version !== "number" || !isRecord(value.general)) return "importNotSettings";
  if (value.version > SETTINGS_VERSION) return "importTooNew";
  const settings = readSettings(value);
  return { settings, skipped: countValues(value) - countValues(settings) };
}
