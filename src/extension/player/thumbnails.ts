// Pictures for the player tab's library.
import type { Download, DownloadListener, NetworkRequest } from "../../core/host/network";
import { decodeForm } from "../../core/net/url-variables";
import { DEFAULT_OPTIONS } from "../../core/player/options";
import { Player } from "../../core/player/player";
import { OfflineNetwork } from "../../headless/offline-network";
import type { PendingWork } from "../../headless/pending-work";
import { type Picture, richnessOf } from "../../headless/pictures";
import { HeadlessPlayback, type Machine } from "../../headless/playback";
import { findThumbnail } from "../../headless/thumbnail";
import type { PlayerGroup } from "../../web/player-group";
import { canCompile } from "../../web/realm";
import type { Session } from "../../web/session";
import type { Showing } from "../protocol";
import type { Link } from "./link";

const SIDE = 400;
const SCRIPT_SECONDS = 3;
/** When a movie that the user plays is looked at. */
const LOOK_SECONDS = [1, 4, 10, 25, 60];

const ignore = () => {};

async function bytesOf(file: Blob | null): Promise<Uint8Array | null> {
  return file && new Uint8Array(await file.arrayBuffer());
}

function encode({ width, height, data }: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return canvas.convertToBlob({ type: "image/webp" });
}

/** The tab's files, each fetched from it before it is answered with. */
class TabFiles extends OfflineNetwork {
  constructor(
    private readonly link: Link,
    pending: PendingWork,
    private readonly arrived = new Map<string, Uint8Array | null>(),
  ) {
    super((url) => arrived.get(url.href) ?? null, pending);
  }

  override fetch(request: NetworkRequest, listener: DownloadListener): Download {
    let download: Download | "cancelled" | undefined;
    const answer = (bytes: Uint8Array | null) => {
      this.arrived.set(request.url, bytes);
      download ??= super.fetch(request, listener);
    };
    this.pending.track(this.link.readFile(request.url).then(bytesOf).then(answer));
    return {
      cancel() {
        if (typeof download === "object") download.cancel();
        download = "cancelled";
      },
    };
  }
}

/** Plays a movie that the user has not opened yet. It has no network, no saves and no sound. */
export async function photograph({ url, flashVars, options }: Showing, group: PlayerGroup, link: Link): Promise<Blob> {
  const bytes = await bytesOf(await link.readFile(url));
  if (bytes === null) throw new Error("The movie is not among the tab's files.");
  await Promise.all([group.engines.prepare("avm1"), group.engines.prepare("avm2-rare")]);
  const machine: Machine = {
    createPlayer: (host, given) => new Player(host, { ...DEFAULT_OPTIONS, ...given }, group.engines),
    createCanvas: (width, height) => new OffscreenCanvas(width, height),
    fonts: () => group.fonts,
    loadPart: (name) => group.loadPart(name),
  };
  const playback = new HeadlessPlayback(
    { url, bytes, files: () => null, parameters: new Map(decodeForm(flashVars)) },
    {
      log: { trace: ignore, playerWarning: ignore, uncaughtError: ignore, diagnostic: ignore },
      options: {
        ...options,
        debugPlayer: false,
        scriptTimeLimit: SCRIPT_SECONDS,
        compile: canCompile() ? "auto" : "never",
      },
      longerSide: SIDE,
      replace: (pending) => ({ network: new TabFiles(link, pending) }),
    },
    machine,
  );
  if ((await playback.load()).ended) throw new Error("The movie did not open.");
  return encode(await findThumbnail(playback));
}

/** The stage, without the bars around it. */
async function glimpseOf({ playback }: Session): Promise<Picture | null> {
  const stage = playback?.player.rootMovie?.header.stage;
  if (!playback || !stage) return null;
  const image = await createImageBitmap(await playback.picture());
  const shape = Math.max(1, stage.xMax - stage.xMin) / Math.max(1, stage.yMax - stage.yMin);
  const [width, height] = [Math.min(1, shape), Math.min(1, 1 / shape)].map((share) => Math.ceil(SIDE * share));
  const scale = Math.max(width / image.width, height / image.height);
  const pen = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.imageSmoothingQuality = "high";
  pen.setTransform(scale, 0, 0, scale, width / 2, height / 2);
  pen.drawImage(image, -image.width / 2, -image.height / 2);
  return pen.getImageData(0, 0, width, height);
}

/** Looks at a playing movie a few times, and gives each picture that is richer than those before. */
export function watchForPictures(session: Session, take: (picture: Blob) => void): void {
  let best = -1;
  async function look(): Promise<void> {
    const picture = await glimpseOf(session);
    if (picture === null || richnessOf(picture) <= best) return;
    best = richnessOf(picture);
    take(await encode(picture));
  }
  for (const seconds of LOOK_SECONDS) setTimeout(look, seconds * 1000);
}
