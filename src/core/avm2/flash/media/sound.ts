import { toSample } from "../../../formats/codecs/audio/decoder";
import type { Id3Frame } from "../../../formats/codecs/audio/id3";
import { AudioCodec } from "../../../formats/codecs/formats";
import { Excerpt } from "../../../scene/media/sound/excerpt";
import { GeneratedSound, MAX_GENERATED_FRAMES } from "../../../scene/media/sound/generated";
import { Mixer } from "../../../scene/media/sound/mixer";
import { Sound } from "../../../scene/media/sound/sound";
import { FRAMES_PER_MS } from "../../../scene/media/sound/source";
import { type ByteArrayObject, newByteArray } from "../../builtins/bytes/byte-array";
import { nativeClass, type ScriptObject } from "../../runtime";
import { symbolOf } from "../../runtime/symbols";
import { OwnedObject } from "../net/owned-object";
import { toNetworkRequest, type UrlRequestObject } from "../net/url-request";
import { errorText, PlayerError } from "../player-error";
import { requireAccess } from "../rights";
import { MediaError } from "./errors";
import type { LoaderContextObject } from "./settings";
import { SoundChannelClass, type SoundChannelObject } from "./sound-channel";
import type { SoundTransformObject } from "./sound-transform";

const ID3_FIELDS = new Map(
  Object.entries({
    TIT2: "songName",
    TPE1: "artist",
    TALB: "album",
    TYER: "year",
    COMM: "comment",
    TRCK: "track",
    TCON: "genre",
  }),
);
const DEFAULT_BUFFER_MS = 1000;
const MIN_PCM_RATE = 1;
const MAX_PCM_RATE = 384000;

class SoundObject extends OwnedObject {
  sound: Sound | null = null;
  id3: ScriptObject | null = null;
  private extractPosition = 0;

  /** Throws unless the caller may read the samples and the tags. */
  checkAccess(member: string): void {
    if (this.sound?.principal) requireAccess(this.vm, this.sound.principal, member);
  }

  adoptSymbol(): void {
    const symbol = symbolOf(this.cls);
    if (symbol?.is("sound")) this.sound = Sound.ofCharacter(this.vm.player, symbol);
  }

  load(request: UrlRequestObject, context: LoaderContextObject | null): void {
    if (this.sound) throw this.vm.error("Error", MediaError.IncorrectSequence);
    const owner = this.ownerOnline("Sound.load");
    const network = toNetworkRequest(request, "media");
    const sound = new Sound(this.vm.player);
    sound.movie = this.maker?.movie ?? null;
    sound.bufferTime = context?.bufferTime ?? DEFAULT_BUFFER_MS;
    this.sound = sound;
    sound.load(owner, network, context?.checkPolicyFile ? "read" : "show", {
      open: () => this.emit("open"),
      id3: (frames, version) => this.announceId3(frames, version),
      progress: () => this.emitAs("ProgressEvent", "progress", sound.bytesLoaded, sound.bytesTotal),
      complete: () => this.emit("complete"),
      fail: () => {
        this.vm.player.services.get(Mixer).stop((voice) => voice.options.sound === sound);
        this.emitError("ioError", PlayerError.Stream, `${errorText(PlayerError.Stream)} URL: ${network.url}`);
      },
    });
  }

  loadCompressed(bytes: ByteArrayObject, length: number): void {
    if (length > bytes.buffer.length - bytes.buffer.position) throw this.vm.argumentError(MediaError.NotEnoughData);
    const data = bytes.buffer.readBytes(length).slice();
    // Further calls add to the sound.
    const sound = this.sound?.acceptsMp3 ? this.sound : this.replace(new Sound(this.vm.player));
    sound.append(data);
    sound.clip.isComplete = true;
    const frames = sound.takeId3(data);
    if (frames) this.announceId3(frames, 2);
    this.emitAs("ProgressEvent", "progress", sound.bytesLoaded, sound.bytesTotal);
  }

  loadPcm(
    { buffer }: ByteArrayObject,
    count: number,
    format: string | null,
    isStereo: boolean,
    sampleRate: number,
  ): void {
    const { vm } = this;
    const isFloat = vm.oneOf(format, ["float", "short"], "format") === "float";
    const channels = isStereo ? 2 : 1;
    if (!(sampleRate >= MIN_PCM_RATE && sampleRate <= MAX_PCM_RATE))
      throw vm.argumentError(MediaError.InvalidParameter);
    if (count * channels * (isFloat ? 4 : 2) > buffer.length - buffer.position)
      throw vm.argumentError(MediaError.NotEnoughData);
    const samples = new Int16Array(count * channels).map(() =>
      isFloat ? toSample(buffer.readF32() * 32768) : buffer.readI16(),
    );
    const sound = this.replace(
      new Sound(vm.player, { codec: AudioCodec.PcmLittleEndian, sampleRate, is16Bit: true, channels }),
    );
    sound.append(new Uint8Array(samples.buffer));
    sound.clip.isComplete = true;
  }

  play(startTime: number, loops: number, transform: SoundTransformObject | null): SoundChannelObject | null {
    const { vm, sound } = this;
    const channel = vm.allocate(SoundChannelClass);
    const options = { levels: transform?.toLevels(), onComplete: () => channel.emit("soundComplete") };
    const mixer = vm.player.services.get(Mixer);
    if (sound) {
      if (!sound.isLoading && startTime > sound.duration) return null;
      const excerpt = sound.excerpt({ start: Math.max(0, Math.round(startTime * FRAMES_PER_MS) || 0), loops });
      channel.voice = mixer.play(excerpt, { ...options, sound });
      channel.toSoundPosition = (position) => sound.frameAt(excerpt, 0) + position;
    } else {
      if (!this.listensFor("sampleData")) throw vm.argumentError(MediaError.InvalidSound);
      const source = new GeneratedSound((position) => this.requestSamples(position));
      channel.voice = mixer.play(source, options);
    }
    return channel.voice && channel;
  }

  extract({ buffer }: ByteArrayObject, length: number, start: number): number {
    const source = this.sound?.excerpt({ start: 0 });
    if (start >= 0) this.extractPosition = Math.floor(start);
    const count = Math.max(0, Math.min(Math.floor(length), (source?.available ?? 0) - this.extractPosition)) || 0;
    for (let done = 0; done < count; done += MAX_GENERATED_FRAMES) {
      const [left, right] = [0, 1].map(() => new Float32Array(Math.min(MAX_GENERATED_FRAMES, count - done)));
      source?.read(this.extractPosition + done, left, right);
      for (let at = 0; at < left.length; at++) {
        buffer.writeF32(left[at]);
        buffer.writeF32(right[at]);
      }
    }
    this.extractPosition += count;
    return count;
  }

  private replace(sound: Sound): Sound {
    if (this.sound?.isLoading) this.sound.close();
    this.sound = sound;
    return sound;
  }

  private requestSamples(position: number): Float32Array {
    const data = newByteArray(this.vm);
    const { buffer } = data;
    this.emitAs("SampleDataEvent", "sampleData", position, data);
    buffer.position = 0;
    return new Float32Array(2 * Math.min(buffer.length >> 3, MAX_GENERATED_FRAMES)).map(() => buffer.readF32());
  }

  private announceId3(frames: readonly Id3Frame[], version: number): void {
    const { vm } = this;
    const id3 = this.id3 ?? vm.create("ID3Info");
    this.id3 = id3;
    for (const [name, text] of frames) {
      const field = ID3_FIELDS.get(name);
      if (field && (version === 2 || vm.get(id3, field) === null)) vm.set(id3, field, text);
      if (version === 2) vm.set(id3, name, text);
    }
    this.emit("id3");
  }
}

export const SoundClass = nativeClass("flash.media.Sound", SoundObject, (vm) => ({
  extends: "EventDispatcher",
  members: {
    "new(stream:URLRequest = null, context:SoundLoaderContext = null)"(
      request: UrlRequestObject | null,
      context: LoaderContextObject | null,
    ) {
      this.adoptSymbol();
      if (request) this.load(request, context);
    },
    "get bytesLoaded:uint"() {
      return this.sound?.bytesLoaded ?? 0;
    },
    "get bytesTotal:int"() {
      return this.sound?.bytesTotal ?? 0;
    },
    "get id3:ID3Info"() {
      this.checkAccess("Sound.id3");
      this.id3 ??= vm.create("ID3Info");
      return this.id3;
    },
    "get isBuffering:Boolean"() {
      const { sound } = this;
      if (!sound?.isLoading) return false;
      const voices = vm.player.services.get(Mixer).voices.filter((voice) => voice.options.sound === sound);
      return sound.duration === 0 || voices.some(({ source }) => source instanceof Excerpt && source.isBuffering);
    },
    "[API 10] get isURLInaccessible:Boolean": () => false,
    "get length:Number"() {
      return this.sound?.duration ?? 0;
    },
    "get url:String"() {
      return this.sound?.url ?? null;
    },
    "load(stream:URLRequest, context:SoundLoaderContext = null):void"(
      request: UrlRequestObject | null,
      context: LoaderContextObject | null,
    ) {
      if (request) this.load(request, context);
    },
    "close():void"() {
      if (!this.sound?.isLoading) throw vm.error("IOError", MediaError.StreamNotOpen);
      this.sound.close();
    },
    "play(startTime:Number = 0, loops:int = 0, sndTransform:SoundTransform = null):SoundChannel":
      SoundObject.prototype.play,
    "[API 10] extract(target:ByteArray, length:Number, startPosition:Number = -1):Number"(
      target: ByteArrayObject | null,
      length: number,
      start: number,
    ) {
      this.checkAccess("Sound.extract");
      return this.extract(vm.required(target, "target"), length, start);
    },
    "[API 13] loadCompressedDataFromByteArray(bytes:ByteArray, bytesLength:uint):void"(
      bytes: ByteArrayObject | null,
      length: number,
    ) {
      this.loadCompressed(vm.required(bytes, "bytes"), length);
    },
    '[API 13] loadPCMFromByteArray(bytes:ByteArray, samples:uint, format:String = "float", stereo:Boolean = true, sampleRate:Number = 44100):void'(
      bytes: ByteArrayObject | null,
      ...rest: [number, string | null, boolean, number]
    ) {
      this.loadPcm(vm.required(bytes, "bytes"), ...rest);
    },
  },
}));
