import { version } from "../../../package.json";
import { infoOf } from "../../common/movie-info";
import type { Findings } from "../../core/player/journal";
import type { Session } from "../session";
import type { Reading } from "./meter";

/** A password or a token may stand before an address's host, in its query or in a parameter of its path. */
function withoutSecrets(text: string): string {
  return text
    .replace(/\b((?:blob:)?\w+:\/\/)(?:[^\s/@]*@)?([^\s?#;]*)\S*/g, (_, scheme, rest) => scheme + rest)
    .replace(/\bdata:\S*/g, "data:");
}

function factsOf({ playback, preferences }: Session, reading: Reading | null): string[] {
  const movie = playback?.player.rootMovie;
  if (!playback || !movie) return [];
  const { version, isActionScript3, width, height, frameRate, byteLength } = infoOf(movie);
  const scripts = `${isActionScript3 ? "AS3" : "AS1/2"}, ${playback.player.options.compile === "never" ? "interpreted" : "compiled"}`;
  const pace = reading && Object.entries(reading).map(([name, figure]) => `${name} ${figure.toFixed(1)}`);
  return [
    `File: SWF ${version}, ${scripts}, ${width} x ${height} at ${frameRate} fps, ${byteLength} bytes`,
    `Renderer: ${preferences.renderer}`,
    ...(pace ? [`Pace: ${pace.join(", ")}`] : []),
  ];
}

/**
 * Text for a bug report, in English for whoever reads it. It leaves out all that could hold a cookie or a save: the
 * trace, the FlashVars and the queries of addresses.
 */
export function reportOn(session: Session, findings: Findings, reading: Reading | null): string {
  const { url, state, note } = session.report();
  const list = (title: string, items: string[]) =>
    items.length > 0 ? [`${title}:`, ...items.map((item) => `- ${item}`)] : [];
  const lines = [
    `Afterglow ${version} in ${navigator.userAgent}`,
    `Movie: ${url}`,
    `Page: ${session.source.page.url ?? "none"}`,
    `State: ${state}${state === "failed" ? `: ${note}` : ""}`,
    ...factsOf(session, reading),
    ...list(
      "Notices",
      session.notices.map(({ text }) => text),
    ),
    ...list(
      "Failed requests",
      findings.failedRequests.map(({ url, reason, count }) => `${url} (${count}): ${reason}`),
    ),
    ...list(
      "Uncaught errors",
      findings.errors.map(({ text, count }) => `(${count}) ${text}`),
    ),
    ...list("Missing fonts", findings.missingFonts),
    ...list("Unsupported", findings.unsupported),
  ];
  return `${withoutSecrets(lines.join("\n"))}\n`;
}
