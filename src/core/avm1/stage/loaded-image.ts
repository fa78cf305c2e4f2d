import { decodeImage, ImageError } from "../../formats/codecs/image";
import { pixelsOfImage } from "../../graphics/bitmap/library-image";
import { BitmapNode } from "../../scene/display/bitmap-node";
import type { ClipNode } from "../../scene/display/clip-node";
import type { Movie } from "../../scene/library/movie";
import type { Principal } from "../../security/principal";
import { blankMovie } from "../runtime/blank-movies";

/** Makes an image the only content of a clip, which stays its loader's whoever owns the pixels. False when the bytes are no image. */
export function showImage(clip: ClipNode, bytes: Uint8Array, owner: Principal): boolean {
  const { player, movie } = clip;
  const node = new BitmapNode(player, blankMovie(movie.version, movie.url, owner), null);
  try {
    node.setPixels(pixelsOfImage(decodeImage(bytes)));
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    player.host.log.diagnostic(`${movie.url} is neither a movie nor an image. ${error.message}`);
    return false;
  }
  clip.putAtDepth(node, 1);
  clip.currentFrame = 1;
  movie.bytesLoaded = movie.fileBytesLoaded = movie.fileLength = bytes.length;
  return true;
}

/** Whether this is the empty movie around a loaded image. */
export function isImage(movie: Movie): boolean {
  return movie.bytesTotal === 0 && movie.fileLength > 0;
}
