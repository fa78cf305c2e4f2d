import { type DecodedImage, decodeImageTag, ImageError } from "../../formats/codecs/image";
import type { Character } from "../../scene/library/character";
import type { Movie } from "../../scene/library/movie";
import { PixelBuffer } from "../pixels/pixel-buffer";
import type { BitmapResolver } from "../shapes/from-records";

export function pixelsOfImage({ width, height, hasAlpha, pixels }: DecodedImage): PixelBuffer {
  return PixelBuffer.fromBytes(width, height, hasAlpha, pixels);
}

/** An image character's pixels, which all its users share. Null for any other character, and for a damaged image. */
export function pixelsOfCharacter(character: Character | null | undefined): PixelBuffer | null {
  const tag = character?.tag;
  if (!character || (tag?.kind !== "encodedImage" && tag?.kind !== "losslessImage")) return null;
  try {
    character.decoded ??= pixelsOfImage(decodeImageTag(tag));
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    character.decoded = error;
  }
  return character.decoded instanceof PixelBuffer ? character.decoded : null;
}

export function bitmapsOf(movie: Movie): BitmapResolver {
  return (id) => pixelsOfCharacter(movie.library.get(id));
}
