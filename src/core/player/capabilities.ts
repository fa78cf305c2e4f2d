import { percentEncode } from "../net/url-variables";
import type { Principal } from "../security/principal";
import type { Player } from "./player";

const PLATFORMS = {
  windows: { code: "WIN", os: "Windows 10", manufacturer: "Adobe Windows" },
  mac: { code: "MAC", os: "Mac OS 10.15.7", manufacturer: "Adobe Macintosh" },
  linux: { code: "LNX", os: "Linux 5.4.0", manufacturer: "Adobe Linux" },
};
const LANGUAGES = "cs da de en es fi fr hu it ja ko nb nl no pl pt ru sv tr".split(" ");

/** The keys of `serverString`, in its order. */
const SERVER_KEYS = `A=hasAudio SA=hasStreamingAudio SV=hasStreamingVideo EV=hasEmbeddedVideo MP3=hasMP3
  AE=hasAudioEncoder VE=hasVideoEncoder ACC=hasAccessibility PR=hasPrinting SP=hasScreenPlayback SB=hasScreenBroadcast
  DEB=isDebugger V=version M=manufacturer R=resolution DP=screenDPI COL=screenColor AR=aspect OS=os ARCH=cpuArchitecture
  L=language IME=hasIME PR32=supports32BitProcesses PR64=supports64BitProcesses CAS=cpuAddressSize PT=playerType
  AVD=avHardwareDisable LFD=localFileReadDisable WD=windowlessDisable TLS=hasTLS ML=maxLevelIDC`;

/** `$version`, as in `WIN 32,0,0,465`. */
export function versionText(player: Player): string {
  const { playerVersion, playerBuild } = player.options;
  return `${PLATFORMS[player.host.ui.screen.platform].code} ${playerVersion},0,0,${playerBuild}`;
}

/** Flash Player names only the languages that it was translated to. */
function languageCode(tag: string): string {
  const [language] = tag.toLowerCase().split("-");
  if (language === "zh") return /tw|hk|hant/i.test(tag) ? "zh-TW" : "zh-CN";
  return LANGUAGES.includes(language) ? language : "xu";
}

/** What `System.capabilities` and `Capabilities` report, in the order in which AVM1 defines them. */
export function capabilitiesOf(player: Player) {
  const { screen } = player.host.ui;
  const { os, manufacturer } = PLATFORMS[screen.platform];
  const facts = {
    hasAccessibility: false,
    pixelAspectRatio: 1,
    screenColor: "color",
    screenDPI: 72,
    screenResolutionY: screen.height,
    screenResolutionX: screen.width,
    hasTLS: true,
    hasVideoEncoder: true,
    hasAudioEncoder: true,
    hasMP3: true,
    hasAudio: true,
    serverString: "",
    version: versionText(player),
    hasStreamingAudio: true,
    hasStreamingVideo: true,
    hasEmbeddedVideo: true,
    hasPrinting: true,
    hasScreenPlayback: false,
    hasScreenBroadcast: false,
    isDebugger: false,
    playerType: player.options.runtime === "AIR" ? "Desktop" : player.host.page.url === null ? "StandAlone" : "PlugIn",
    avHardwareDisable: false,
    localFileReadDisable: false,
    windowlessDisable: false,
    maxLevelIDC: "5.1",
    isEmbeddedInAcrobat: false,
    manufacturer,
    os,
    cpuArchitecture: "x86",
    cpuAddressSize: 64,
    language: languageCode(screen.language),
    hasIME: true,
    supports32BitProcesses: true,
    supports64BitProcesses: true,
  };
  facts.serverString = serverString({ ...facts, resolution: `${screen.width}x${screen.height}`, aspect: "1.0" });
  return facts;
}

function serverString(facts: Record<string, string | number | boolean>): string {
  const pairs = SERVER_KEYS.split(/\s+/).map((entry) => {
    const [key, name] = entry.split("=");
    const value = facts[name];
    return `${key}=${typeof value === "boolean" ? String(value)[0] : percentEncode(String(value), /[^\w.]/g)}`;
  });
  return pairs.join("&");
}

/** A local movie that has borrowed an address on the web believes that it is there. */
export function shownSandboxType(player: Player, principal: Principal): string {
  const isBorrowed = principal.isLocal && /^https?:/i.test(player.address.shown(principal.url));
  return isBorrowed ? "remote" : sandboxTypeOf(player, principal);
}

export function sandboxTypeOf(player: Player, principal: Principal): string {
  if (player.options.runtime === "AIR") return "application";
  if (!principal.isLocal) return "remote";
  return principal.usesNetwork ? "localWithNetwork" : "localWithFile";
}
