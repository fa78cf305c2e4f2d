import type { StandIn } from "../host/network";

export interface DeadService {
  readonly name: string;
  /** As `UrlPattern` reads them. */
  readonly urls: readonly string[];
  /** What a load gets. Without one, and for data, the request fails as if the server were down. */
  readonly standIn?: StandIn;
  /** Where the service may still work, so that a movie from there is left alone. */
  readonly homes?: readonly string[];
}

/** The first that matches counts. docs/lost-web.md lists them. */
export const DEAD_SERVICES: readonly DeadService[] = [
  { name: "MochiAds", urls: ["*.mochiads.com/srv/*", "*.mochiads.com/container/*"], standIn: "mochiAd" },
  { name: "Mochi Media", urls: ["*.mochiads.com", "*.mochimedia.com", "*.mochigames.com"] },
  { name: "MochiBot", urls: ["*.mochibot.com"], standIn: "blank" },
  { name: "CPMStar", urls: ["server.cpmstar.com/adviewas*"], standIn: "blank" },
  {
    name: "Kongregate's API for other sites",
    urls: ["*.kongregate.com/flash/API_AS3_Local.swf"],
    standIn: "kongregate",
  },
  {
    name: "Armor Games' API",
    urls: ["agi.armorgames.com/assets/agi/AGI.swf", "agi.armorgames.com/assets/agi/ABS.swf"],
    standIn: "armorGames",
    homes: ["*.armorgames.com"],
  },
  { name: "Armor Games' achievements", urls: ["agi.armorgames.com/assets/agi/*"], homes: ["*.armorgames.com"] },
  { name: "ArmorBot", urls: ["*.armorbot.com", "bot.armorstudios.com"] },
  {
    name: "Newgrounds' API for other sites",
    urls: ["*.ngads.com", "apifiles.ngfiles.com"],
    homes: ["*.newgrounds.com", "*.ungrounded.net", "*.ngfiles.com"],
  },
  { name: "MindJolt", urls: ["static.mindjolt.com/api/as3/*"], standIn: "mindJolt" },
  { name: "Playtomic", urls: ["*.playtomic.com", "*.swfstats.com"] },
  { name: "GamerSafe", urls: ["*.gamersafe.com"] },
  { name: "ViralChart", urls: ["*.viralchart.com"] },
  { name: "PlayAds", urls: ["*.playads.net"] },
  { name: "GameBalance's banners", urls: ["*.gamebalance.com/bannernetwork/*"] },
  { name: "Miniclip's advertisements", urls: ["ads.miniclip.com"] },
  {
    name: "Adult Swim's trailers",
    urls: ["i.cdn.turner.com/adultswim/games2/tools/swf/preroll-*"],
    standIn: "trailer",
  },
  { name: "Memecounter", urls: ["*.memecounter.com"] },
  { name: "Gigya Wildfire", urls: ["cdn.gigya.com/WildFire/*"] },
  { name: "Universal Analytics", urls: ["*.google-analytics.com/__utm.gif", "*.google-analytics.com/collect"] },
];
