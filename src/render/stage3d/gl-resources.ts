import type { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { LIMITS, type Sampler } from "../../core/graphics/stage3d/agal";
import type { TextureTarget } from "../../core/graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../core/graphics/stage3d/resources";
import type { Bindings } from "../webgl/bindings";
import type { Gl } from "../webgl/program";

/** The display list's renderer has the units below it. */
export const FIRST_UNIT = 16;
const MIP_MODES = ["mipnone", "mipnearest", "miplinear"];

interface GlTexture {
  readonly texture: WebGLTexture;
  /** The levels that have been copied, so that a later upload leaves what was drawn on the others. */
  readonly copied: WeakSet<PixelBuffer>;
  readonly isFloat: boolean;
  version: number;
}

/** A context's copies of a movie's buffers and textures, made and refreshed as they are bound. */
export class GlResources {
  private readonly buffers = new WeakMap<BufferData, WebGLBuffer>();
  private readonly textures = new WeakMap<TextureData, GlTexture>();
  private readonly samplers = new Map<number, WebGLSampler>();
  private readonly depthBuffers = new Map<string, WebGLRenderbuffer>();
  readonly framebuffer: WebGLFramebuffer;
  private readonly drawsFloats: boolean;

  private readonly gl: Gl;
  /** For each buffer and texture, what deletes it. One that a movie drops without disposing of it is deleted too. */
  private readonly deleters = new Map<object, () => void>();
  private readonly dropped = new FinalizationRegistry<object>((copy) => this.delete(copy));
  private readonly boundSamplers: WebGLSampler[] = [];

  constructor(private readonly bindings: Bindings) {
    const { gl } = bindings;
    this.gl = gl;
    this.framebuffer = gl.createFramebuffer();
    this.drawsFloats = gl.getExtension("EXT_color_buffer_float") !== null;
  }

  /** Brings the copy up to date. Only one that had to be written is left bound. */
  bufferOf(kind: number, data: BufferData): WebGLBuffer {
    const { gl } = this;
    const known = this.buffers.get(data);
    if (known && data.staleTo === 0) return known;
    const buffer = known ?? gl.createBuffer();
    gl.bindBuffer(kind, buffer);
    if (known) {
      gl.bufferSubData(kind, data.staleFrom, data.bytes, data.staleFrom, data.staleTo - data.staleFrom);
    } else {
      gl.bufferData(kind, data.bytes, gl.DYNAMIC_DRAW);
      this.buffers.set(data, buffer);
      this.own(data, buffer, () => gl.deleteBuffer(buffer));
    }
    data.staleTo = 0;
    return buffer;
  }

  bindTexture(index: number, data: TextureData | null): WebGLTexture | null {
    const { gl, bindings } = this;
    const unit = FIRST_UNIT + index;
    if (data === null) {
      bindings.texture(unit, null);
      return null;
    }
    const kind = data.isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
    const entry = this.textures.get(data) ?? this.createTexture(unit, kind, data);
    bindings.texture(unit, entry.texture, kind);
    if (entry.version === data.version) return entry.texture;
    bindings.forUpload(entry.texture, unit, kind);
    this.refresh(kind, entry, data);
    return entry.texture;
  }

  bindSampler(index: number, settings: Sampler): void {
    const sampler = this.samplerFor(settings);
    if (sampler !== this.boundSamplers[index]) this.gl.bindSampler(FIRST_UNIT + index, sampler);
    this.boundSamplers[index] = sampler;
  }

  /** Another Context3D may have bound its own. */
  forgetSamplers(): void {
    this.boundSamplers.length = 0;
  }

  attach(first: TextureTarget, extras: ReadonlyMap<number, TextureTarget>): void {
    const { gl } = this;
    const { texture: data, hasDepth } = first;
    this.bindings.drawOn(this.framebuffer);
    for (let output = 0; output < LIMITS.colorOutputs; output++) {
      const target = output === 0 ? first : extras.get(output);
      const face = target ? this.faceOf(target.texture, target.face) : gl.TEXTURE_2D;
      const texture = target ? this.bindTexture(0, target.texture) : null;
      gl.framebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + output, face, texture, 0);
    }
    gl.framebufferRenderbuffer(
      gl.DRAW_FRAMEBUFFER,
      gl.DEPTH_STENCIL_ATTACHMENT,
      gl.RENDERBUFFER,
      hasDepth ? this.depthBufferFor(data) : null,
    );
  }

  release(resource: BufferData | TextureData): void {
    const copy = "faces" in resource ? this.textures.get(resource)?.texture : this.buffers.get(resource);
    if (copy) this.delete(copy);
    if ("faces" in resource) this.textures.delete(resource);
    else this.buffers.delete(resource);
  }

  dispose(): void {
    const { gl } = this;
    for (const copy of this.deleters.keys()) this.delete(copy);
    for (const sampler of this.samplers.values()) gl.deleteSampler(sampler);
    for (const buffer of this.depthBuffers.values()) gl.deleteRenderbuffer(buffer);
    this.bindings.deleteFramebuffer(this.framebuffer);
  }

  /** `remove` deletes `copy`, at the latest when `owner` has been collected. It must not hold on to `owner`. */
  own(owner: object, copy: object, remove: () => void): void {
    this.deleters.set(copy, remove);
    this.dropped.register(owner, copy);
  }

  private delete(copy: object): void {
    this.deleters.get(copy)?.();
    this.deleters.delete(copy);
  }

  private samplerFor({ smooth, mip, repeatsU, repeatsV }: Sampler): WebGLSampler {
    const { gl } = this;
    const key = 8 * MIP_MODES.indexOf(mip) + 4 * Number(smooth) + 2 * Number(repeatsU) + Number(repeatsV);
    const known = this.samplers.get(key);
    if (known) return known;
    const sampler = gl.createSampler();
    const shrinking = {
      mipnone: [gl.NEAREST, gl.LINEAR],
      mipnearest: [gl.NEAREST_MIPMAP_NEAREST, gl.LINEAR_MIPMAP_NEAREST],
      miplinear: [gl.NEAREST_MIPMAP_LINEAR, gl.LINEAR_MIPMAP_LINEAR],
    };
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, shrinking[mip][+smooth]);
    gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, shrinking.mipnone[+smooth]);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, repeatsU ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, repeatsV ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    this.samplers.set(key, sampler);
    return sampler;
  }

  private faceOf({ isCube }: TextureData, face: number): number {
    return isCube ? this.gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : this.gl.TEXTURE_2D;
  }

  private createTexture(unit: number, kind: number, data: TextureData): GlTexture {
    const { gl } = this;
    const isFloat = data.isFloat && this.drawsFloats;
    const entry = { texture: gl.createTexture(), copied: new WeakSet<PixelBuffer>(), isFloat, version: -1 };
    const { texture } = entry;
    this.own(data, texture, () => gl.deleteTexture(texture));
    this.bindings.forUpload(texture, unit, kind);
    gl.texStorage2D(kind, data.levelCount, isFloat ? gl.RGBA16F : gl.RGBA8, data.width, data.height);
    this.textures.set(data, entry);
    return entry;
  }

  private refresh(kind: number, entry: GlTexture, data: TextureData): void {
    const { gl } = this;
    entry.version = data.version;
    for (const [face, levels] of data.faces.entries()) {
      for (const [level, pixels] of levels.entries()) {
        if (pixels === undefined || entry.copied.has(pixels)) continue;
        const content = entry.isFloat ? Float32Array.from(pixels.bytes, (byte) => byte / 255) : pixels.bytes;
        const type = entry.isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE;
        gl.texSubImage2D(this.faceOf(data, face), level, 0, 0, pixels.width, pixels.height, gl.RGBA, type, content);
        entry.copied.add(pixels);
      }
    }
    // A movie may ask for mip-mapping and upload only the first few levels.
    const missing = [...data.faces[0], undefined].indexOf(undefined);
    gl.texParameteri(kind, gl.TEXTURE_MAX_LEVEL, Math.max(0, missing - 1));
  }

  private depthBufferFor({ width, height }: TextureData): WebGLRenderbuffer {
    const { gl } = this;
    const key = `${width}x${height}`;
    const known = this.depthBuffers.get(key);
    if (known) return known;
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH24_STENCIL8, width, height);
    this.depthBuffers.set(key, buffer);
    return buffer;
  }
}
