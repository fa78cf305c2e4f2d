import type { Findings } from "../../core/player/journal";
import { isBlank, type Picture } from "../../headless/pictures";
import { findThumbnail } from "../../headless/thumbnail";
import type { Playback } from "../host/playback";
import { openQuietly } from "./open-quietly";

/** In sentences. A movie fails if it has a problem. */
export interface Examination {
  readonly problems: string[];
  readonly remarks: string[];
}

function describeRequests({ failedRequests }: Findings): Examination {
  const urls = failedRequests.map(({ url }) => url.split("?")[0]);
  const hosts = new Set(urls.filter((url) => /^https?:/.test(url)).map((url) => url.split("/")[2]));
  return {
    problems: urls
      .filter((url) => url.startsWith("file:"))
      .map((url) => `Missing file: ${url.replace(/^file:\/*/, "")}`),
    remarks: hosts.size > 0 ? [`Not tried, being on the web: ${[...hosts].join(", ")}`] : [],
  };
}

function judge({ player, ui }: Playback, picture: Picture | null): Examination {
  const findings = player.journal.findings();
  const requests = describeRequests(findings);
  const listed = (label: string, names: string[]) => (names.length > 0 ? [`${label}: ${names.join(", ")}`] : []);
  return {
    problems: [
      ...(ui.failure === null ? [] : [ui.failure]),
      ...new Set(ui.notices.filter(({ kind }) => kind !== "unsupported").map(({ text }) => text)),
      ...findings.errors.map(({ text }) => text.replace(/\s*\n\s*(.*)[\s\S]*/, " ($1)")),
      ...requests.problems,
    ],
    remarks: [
      ...(picture && isBlank(picture) ? ["It shows nothing"] : []),
      ...requests.remarks,
      ...listed("Unsupported", findings.unsupported),
      ...listed("Missing fonts", findings.missingFonts),
    ],
  };
}

/** Plays a game as a visitor would. Never throws. */
export async function examine(path: string, pictureSide: number): Promise<Examination & { picture: Picture | null }> {
  try {
    const playback = await openQuietly(path, { longerSide: pictureSide });
    const picture = playback.ended ? null : await findThumbnail(playback);
    const examination = judge(playback, picture);
    playback.player.destroy();
    return { ...examination, picture };
  } catch (error) {
    return { problems: [error instanceof Error ? error.message : String(error)], remarks: [], picture: null };
  }
}
