import { parse } from "smol-toml";
import { decodeTextFile } from "../codecs/text-file";
import { BundleError } from "./error";

const MAX_INFORMATION_BYTES = 1024 * 1024;
const QUALITIES = ["low", "medium", "high", "best", "8x8", "8x8linear", "16x16", "16x16linear"] as const;
const SCALE_MODES = { show_all: "showAll", no_border: "noBorder", exact_fit: "exactFit", no_scale: "noScale" } as const;
const LETTERBOXES = ["fullscreen", "on", "off"] as const;
const RUNTIMES = { flash_player: "FlashPlayer", air: "AIR" } as const;
const STREAMS = { streaming: true, blocking: false, delayed: false };
const MAX_FRAME_RATE = 1000;
const ALIGNMENT = /^(center|left|right|(top|bottom)(_left|_right)?)$/;

/** The player's options that a bundle may set. */
export interface BundleOptions {
  readonly baseUrl?: string;
  readonly quality?: (typeof QUALITIES)[number];
  readonly scaleMode?: (typeof SCALE_MODES)[keyof typeof SCALE_MODES];
  readonly align?: string;
  readonly scriptTimeLimit?: number;
  readonly playerVersion?: number;
  readonly frameRate?: number;
  readonly forceAlign?: boolean;
  readonly forceScale?: boolean;
  readonly letterbox?: (typeof LETTERBOXES)[number];
  readonly runtime?: (typeof RUNTIMES)[keyof typeof RUNTIMES];
  readonly streamsMovies?: boolean;
  readonly borrowedUrl?: string | null;
  readonly imitatesPage?: boolean;
  readonly upgradesToHttps?: boolean;
}

export interface BundleInformation {
  readonly name: string;
  readonly url: string;
  readonly parameters: Map<string, string>;
  readonly options: BundleOptions;
  /** One for each optional field that was left at its default because its value is bad. */
  readonly warnings: string[];
}

type Table = Record<string, unknown>;

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function urlOf(value: unknown): string | undefined {
  const url = typeof value === "string" && URL.canParse(value) ? new URL(value) : null;
  return url && /^(file|https?):$/.test(url.protocol) ? url.href : undefined;
}

const flagOf = (value: unknown) => (typeof value === "boolean" ? value : undefined);
const oneOf = (names: readonly string[]) => (value: unknown) => names.find((name) => name === value);
const keyOf = (table: Table) => (value: unknown) => Object.entries(table).find(([name]) => name === value)?.[1];

/** Each field of `[player]`, the option that it sets, and its reader, which gives undefined for a bad value. */
const FIELDS: readonly (readonly [string, keyof BundleOptions, (value: unknown) => unknown])[] = [
  ["base_url", "baseUrl", urlOf],
  ["quality", "quality", oneOf(QUALITIES)],
  ["scale_mode", "scaleMode", keyOf(SCALE_MODES)],
  ["align", "align", (value) => (typeof value === "string" && ALIGNMENT.test(value) ? lettersOf(value) : undefined)],
  ["script_timeout", "scriptTimeLimit", (value) => (typeof value === "number" && value > 0 ? value : undefined)],
  [
    "version",
    "playerVersion",
    (value) => (Number.isInteger(value) && Number(value) > 0 && Number(value) < 256 ? value : undefined),
  ],
  [
    "frame_rate",
    "frameRate",
    (value) => (typeof value === "number" && value > 0 && value <= MAX_FRAME_RATE ? value : undefined),
  ],
  ["force_align", "forceAlign", flagOf],
  ["force_scale_mode", "forceScale", flagOf],
  ["letterbox", "letterbox", oneOf(LETTERBOXES)],
  ["runtime", "runtime", keyOf(RUNTIMES)],
  ["load_behavior", "streamsMovies", keyOf(STREAMS)],
  ["spoof_url", "borrowedUrl", urlOf],
  ["mock_external_interface", "imitatesPage", flagOf],
  ["upgrade_http_to_https", "upgradesToHttps", flagOf],
];

function lettersOf(alignment: string): string {
  return alignment === "center"
    ? ""
    : alignment
        .split("_")
        .map((side) => side[0].toUpperCase())
        .join("");
}

function parseToml(bytes: Uint8Array): Table {
  if (bytes.length > MAX_INFORMATION_BYTES) throw new BundleError("badToml", "it is over 1 MB long");
  const text = decodeTextFile(bytes);
  try {
    return parse(text);
  } catch (error) {
    // Any bytes can be read in a legacy code page, so that reading stands only if it gives TOML.
    const isUnicode = bytes.includes(0) || text === new TextDecoder().decode(bytes);
    if (!isUnicode || /[^\P{Cc}\t\r\n]/u.test(text)) throw new BundleError("notText");
    const { line, message } = error as Error & { line?: number };
    throw new BundleError(
      "badToml",
      `line ${line ?? 1}: ${message.split("\n")[0].replace(/^Invalid TOML document: /, "")}`,
    );
  }
}

function tableOf(value: unknown, path: string, warnings: string[]): Table {
  if (isTable(value)) return value;
  if (value !== undefined) warnings.push(`${path} is not a table, and is ignored`);
  return {};
}

function readPlayer(player: Table, warnings: string[]): Pick<BundleInformation, "options" | "parameters"> {
  const options: Table = {};
  for (const [field, option, read] of FIELDS) {
    const value = field in player ? read(player[field]) : null;
    if (value === undefined) warnings.push(`player.${field} has a bad value, and takes its default`);
    else if (value !== null) options[option] = value;
  }
  const known = ["parameters", ...FIELDS.map(([field]) => field)];
  for (const field of Object.keys(player).filter((name) => !known.includes(name))) {
    warnings.push(`player.${JSON.stringify(field)} is unknown, and is ignored`);
  }
  const parameters = new Map<string, string>();
  for (const [name, value] of Object.entries(tableOf(player.parameters, "player.parameters", warnings))) {
    if (typeof value === "string") parameters.set(name, value);
    else warnings.push(`player.parameters.${JSON.stringify(name)} is not a string, and is ignored`);
  }
  return { options, parameters };
}

export function readInformation(bytes: Uint8Array): BundleInformation {
  const { bundle, player } = parseToml(bytes);
  if (!isTable(bundle)) throw new BundleError("noTable");
  if (typeof bundle.name !== "string") throw new BundleError("badName");
  const url = urlOf(bundle.url);
  if (url === undefined) throw new BundleError("badUrl");
  const warnings: string[] = [];
  return { name: bundle.name, url, warnings, ...readPlayer(tableOf(player, "player", warnings), warnings) };
}
