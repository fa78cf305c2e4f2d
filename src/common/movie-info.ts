import type { MovieInfo } from "../api/movie";
import { TWIPS_PER_PIXEL } from "../core/geometry/matrix";
import { rectHeight, rectWidth } from "../core/geometry/rect";
import type { Movie } from "../core/scene/library/movie";

export function infoOf({ header, isAvm2, bytesTotal, backgroundColor }: Movie): MovieInfo {
  return {
    version: header.version,
    isActionScript3: isAvm2,
    width: rectWidth(header.stage) / TWIPS_PER_PIXEL,
    height: rectHeight(header.stage) / TWIPS_PER_PIXEL,
    frameRate: header.frameRate,
    frameCount: header.frameCount,
    backgroundColor: backgroundColor === null ? null : `#${(backgroundColor & 0xffffff).toString(16).padStart(6, "0")}`,
    byteLength: bytesTotal,
  };
}
