import type { ScreenInfo } from "../../core/host/ui";

export type System = ScreenInfo["platform"];

export function currentSystem(): System {
  return /Mac|iP/.test(navigator.userAgent) ? "mac" : /Win/.test(navigator.userAgent) ? "windows" : "linux";
}
