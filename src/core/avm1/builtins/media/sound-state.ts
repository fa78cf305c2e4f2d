import type { Id3Frame } from "../../../formats/codecs/audio/id3";
import type { DisplayNode } from "../../../scene/display/node";
import type { Excerpt } from "../../../scene/media/sound/excerpt";
import { Mixer } from "../../../scene/media/sound/mixer";
import { Sound } from "../../../scene/media/sound/sound";
import { FRAMES_PER_MS } from "../../../scene/media/sound/source";
import { unloadTest } from "../../../scene/media/sound/unloading";
import type { Voice } from "../../../scene/media/sound/voice";
import { type Avm1, DONT_DELETE, HIDDEN, isObject, READ_ONLY, type ScriptObject } from "../../runtime";
import { addAccessors } from "./late-members";

/** The names that ID3 version 1 gave these frames. */
const ID3_ALIASES = new Map(
  Object.entries({
    TIT2: "songname",
    TPE1: "artist",
    TALB: "album",
    TYER: "year",
    COMM: "comment",
    TRCK: "track",
    TCON: "genre",
  }),
);

/** The state of a script's Sound. */
export class ScriptSound {
  sound: Sound | null = null;
  /** Whether `loadSound` gave the sound, and asked for it to play as it loads. */
  origin: "library" | "file" | "stream" = "library";
  checksPolicy = false;
  readonly mixer: Mixer;
  private latest: { readonly voice: Voice; readonly excerpt: Excerpt; readonly sound: Sound } | null = null;
  private id3: ScriptObject | null = null;

  /** The target is a path, which is looked up at each use (avm1/sound_owner_reference). */
  constructor(
    private readonly vm: Avm1,
    private readonly self: ScriptObject,
    private readonly target: string | null,
  ) {
    this.mixer = vm.player.services.get(Mixer);
  }

  /** Null for the whole player, and undefined when the target is not there. */
  get owner(): DisplayNode | null | undefined {
    return this.target === null ? null : (this.vm.resolveTarget(this.target) ?? undefined);
  }

  get duration(): number | undefined {
    return this.sound && this.owner !== undefined ? Math.round(this.sound.duration) : undefined;
  }

  get position(): number | undefined {
    if (!this.sound || this.owner === undefined) return undefined;
    if (!this.latest) return 0;
    const { sound, excerpt, voice } = this.latest;
    return Math.round(sound.frameAt(excerpt, voice.position) / FRAMES_PER_MS);
  }

  /** With no target the library is that of `_root`, even for the code of a movie that was loaded into a clip. */
  exported(name: string): Sound | null {
    const holder = this.target === null ? this.vm.frame.base.root().node : this.owner;
    const character = holder?.movie.library.exported(name);
    return character?.is("sound") ? Sound.ofCharacter(this.vm.player, character) : null;
  }

  attach(sound: Sound, origin: typeof this.origin): void {
    const { self, sound: before } = this;
    if (before && this.origin !== "library") {
      before.close();
      this.stop(before);
    }
    this.sound = sound;
    this.origin = origin;
    this.latest = null;
    // A script's own values stay only if it has set both (avm1/sound_duration_position_props).
    if (self.hasOwn("duration") && self.hasOwn("position")) return;
    const members = { duration: { get: () => this.duration }, position: { get: () => this.position } };
    addAccessors(this.vm, self, Object, members, HIDDEN);
  }

  load(url: string, isStreaming: boolean): void {
    const { vm, self } = this;
    const { principal } = vm;
    const sound = new Sound(vm.player);
    this.attach(sound, isStreaming ? "stream" : "file");
    this.id3 = null;
    sound.bufferTime = this.mixer.bufferTime * 1000;
    sound.load(principal, { url, method: "GET" }, this.checksPolicy ? "read" : "show", {
      id3: (frames, version) => {
        if (vm.player.sandbox.mayAccess(principal, sound.principal ?? principal)) this.announceId3(frames, version);
      },
      complete: () => vm.notify(self, "onLoad", [sound.duration > 0]),
      fail: () => {
        this.stop(sound);
        vm.notify(self, "onLoad", [false]);
      },
    });
    if (isStreaming) this.start(0, 1);
  }

  start(seconds: number, loops: number): void {
    const { sound, owner } = this;
    if (sound === null || owner === undefined) return;
    if (this.origin === "stream") this.stop(sound);
    const excerpt = sound.excerpt({ start: Math.max(0, Math.round(seconds * 1000 * FRAMES_PER_MS) || 0), loops });
    const onComplete = () => sound.duration > 0 && this.vm.notify(this.self, "onSoundComplete");
    const isAbandoned = sound.movie ? unloadTest(owner ?? this.vm.target, sound.movie) : undefined;
    const voice = this.mixer.play(excerpt, { owner, sound, onComplete, isAbandoned });
    if (voice) this.latest = { voice, excerpt, sound };
  }

  stop(sound: Sound | null): void {
    this.mixer.stop((voice) => voice.options.sound === sound);
  }

  /** Stops what plays at or below the target, or only `sound` there. */
  stopInTarget(sound?: Sound): void {
    const { owner } = this;
    if (owner === undefined) return;
    const isBelow = (voice: Voice) => owner === null || owner.contains(voice.owner);
    this.mixer.stop((voice) => isBelow(voice) && (sound === undefined || voice.options.sound === sound));
  }

  private announceId3(frames: readonly Id3Frame[], version: number): void {
    const { vm, self } = this;
    const isReplaceable = !self.hasOwn("id3") || self.findOwn("id3")?.flags === (DONT_DELETE | READ_ONLY);
    this.id3 ??= vm.newBareObject();
    for (const frame of frames) addFrame(vm, this.id3, frame, version);
    if (isReplaceable) self.define("id3", this.id3, DONT_DELETE | READ_ONLY);
    vm.notify(self, "onID3", [true]);
  }
}

function addFrame(vm: Avm1, id3: ScriptObject, [name, text]: Id3Frame, version: number): void {
  const alias = ID3_ALIASES.get(name);
  if (alias && (version === 2 || !id3.hasOwn(alias))) id3.define(alias, text);
  if (version === 1) return;
  const comments = name === "COMM" ? id3.get(name) : null;
  if (isObject(comments)) comments.setIndex(comments.length(), text);
  else id3.define(name, name === "COMM" ? vm.newArray([text]) : text);
}
