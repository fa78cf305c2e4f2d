import { type Id3Frame, readId3v1, readId3v2 } from "../../../formats/codecs/audio/id3";
import { id3Length } from "../../../formats/codecs/audio/mp3/header";
import { concatBytes, GrowingBytes, NO_BYTES } from "../../../formats/codecs/bytes";
import { AudioCodec, type SoundFormat } from "../../../formats/codecs/formats";
import type { Download, NetworkFailure, NetworkRequest } from "../../../host/network";
import { downloadMedia, type MediaRights } from "../../../net/media-request";
import type { Player } from "../../../player/player";
import type { Principal } from "../../../security/principal";
import type { CharacterOf } from "../../library/character";
import type { Movie } from "../../library/movie";
import { CodecParts } from "../codec-parts";
import { SoundClip } from "./clip";
import { Excerpt, type ExcerptRange } from "./excerpt";
import { FRAMES_PER_MS } from "./source";

const MP3: SoundFormat = { codec: AudioCodec.Mp3, sampleRate: 44100, is16Bit: true, channels: 2 };
const ID3_HEADER_BYTES = 10;
const ID3V1_BYTES = 128;

export interface SoundLoadListener {
  open?(): void;
  id3(frames: readonly Id3Frame[], version: 1 | 2): void;
  progress?(): void;
  complete(): void;
  fail(failure: NetworkFailure): void;
}

/** What a script's Sound plays: a library sound, an MP3 file that may still be loading, or samples from the script. */
export class Sound {
  readonly clip: SoundClip;
  bytesLoaded = 0;
  bytesTotal = 0;
  url: string | null = null;
  /** The movie whose library has it, or whose script loaded it. */
  movie: Movie | null = null;
  /** Whose the samples are, where they come from a file or a library. */
  principal: Principal | null = null;
  /** In milliseconds: how much must have loaded before it plays. */
  bufferTime = 0;
  private download: Download | null = null;
  /** A library sound leaves out its encoder's delay and padding. In the sound's own samples. */
  private skipped = 0;
  private declaredCount: number | null = null;
  /** The start of the file, until its ID3 tag is read, and its end. */
  private head: GrowingBytes | null = new GrowingBytes();
  private tail = NO_BYTES;

  constructor(
    private readonly player: Player,
    private readonly format = MP3,
  ) {
    this.clip = new SoundClip(format, player.services.get(CodecParts));
  }

  static ofCharacter(player: Player, character: CharacterOf<"sound">): Sound {
    if (character.decoded instanceof Sound) return character.decoded;
    const { format, data, seekSamples, sampleCount } = character.tag;
    const sound = new Sound(player, format);
    sound.append(data);
    sound.clip.isComplete = true;
    sound.movie = character.movie;
    sound.principal = character.movie.principal;
    sound.skipped = Math.max(0, seekSamples);
    sound.declaredCount = sampleCount;
    character.decoded = sound;
    return sound;
  }

  get isLoading(): boolean {
    return this.download !== null;
  }

  /** Whether more MP3 data may be appended. */
  get acceptsMp3(): boolean {
    return this.format === MP3 && this.url === null && !this.isLoading;
  }

  /** In milliseconds, of what has loaded. */
  get duration(): number {
    return ((this.declaredCount ?? this.clip.sampleCount) * 1000) / this.clip.sampleRate;
  }

  excerpt(range: ExcerptRange): Excerpt {
    const { clip, declaredCount } = this;
    if (declaredCount === null) return new Excerpt(clip, { ...range, bufferFrames: this.bufferTime * FRAMES_PER_MS });
    const skipped = clip.toFrames(this.skipped);
    const end = Math.min(range.end ?? Infinity, clip.toFrames(declaredCount));
    return new Excerpt(clip, { ...range, start: range.start + skipped, end: end + skipped });
  }

  /** Where in the sound, in frames, a position in one of its excerpts is. */
  frameAt(excerpt: Excerpt, position: number): number {
    return excerpt.sourcePosition(position) - this.clip.toFrames(this.skipped);
  }

  append(data: Uint8Array): void {
    this.bytesLoaded += data.length;
    this.bytesTotal = Math.max(this.bytesTotal, this.bytesLoaded);
    this.clip.append(data);
  }

  /** Gives the ID3v2 tag's frames once, when the data so far completes it. */
  takeId3(data: Uint8Array): Id3Frame[] | null {
    this.head?.append(data);
    if (!this.head || this.head.length < ID3_HEADER_BYTES) return null;
    const { bytes } = this.head;
    const length = id3Length(bytes);
    if (length > bytes.length) return null;
    this.head = null;
    return length > 0 ? readId3v2(bytes) : null;
  }

  load(
    loader: Principal,
    request: Omit<NetworkRequest, "purpose">,
    rights: MediaRights,
    listener: SoundLoadListener,
  ): void {
    this.download = downloadMedia(this.player, loader, { ...request, purpose: "media" }, rights, {
      open: ({ url, length }, arrival) => {
        this.principal = this.player.sandbox.admitMedia(arrival);
        this.url = url;
        this.bytesTotal = length ?? 0;
        listener.open?.();
      },
      data: (chunk) => this.receive(chunk, listener),
      end: () => {
        this.close();
        const frames = readId3v1(this.tail);
        if (frames) listener.id3(frames, 1);
        listener.complete();
      },
      fail: (failure) => {
        this.close();
        listener.fail(failure);
      },
    });
  }

  /** What has loaded stays playable. */
  close(): void {
    this.download?.cancel();
    this.download = null;
    this.clip.isComplete = true;
  }

  private receive(chunk: Uint8Array, listener: SoundLoadListener): void {
    const frames = this.takeId3(chunk);
    // The tag is announced before any sound that came with it counts (avm1/sound_duration_position_props).
    if (frames) listener.id3(frames, 2);
    if (!this.isLoading) return;
    this.tail = concatBytes([this.tail, chunk.subarray(-ID3V1_BYTES)]).subarray(-ID3V1_BYTES);
    this.append(chunk);
    listener.progress?.();
  }
}
