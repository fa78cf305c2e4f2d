import type { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { LIMITS, type Sampler } from "../../core/graphics/stage3d/agal";
import type { TextureTarget } from "../../core/graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../core/graphics/stage3d/resources";
import type { Gl } from "../webgl/program";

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
  private readonly samplers = new Map<string, WebGLSampler>();
  private readonly depthBuffers = new Map<string, WebGLRenderbuffer>();
  private readonly framebuffer: WebGLFramebuffer;
  private readonly drawsFloats: boolean;

  constructor(private readonly gl: Gl) {
    this.framebuffer = gl.createFramebuffer();
    this.drawsFloats = gl.getExtension("EXT_color_buffer_float") !== null;
  }

  bindBuffer(kind: number, data: BufferData): void {
    const { gl } = this;
    const known = this.buffers.get(data);
    const buffer = known ?? gl.createBuffer();
    gl.bindBuffer(kind, buffer);
    if (!known) gl.bufferData(kind, data.bytes, gl.DYNAMIC_DRAW);
    else if (data.staleTo > 0)
      gl.bufferSubData(kind, data.staleFrom, data.bytes.subarray(data.staleFrom, data.staleTo));
    this.buffers.set(data, buffer);
    data.staleTo = 0;
  }

  /** On the active unit. */
  bindTexture(data: TextureData): WebGLTexture {
    const { gl } = this;
    const kind = data.isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
    const entry = this.textures.get(data) ?? this.createTexture(kind, data);
    gl.bindTexture(kind, entry.texture);
    if (entry.version !== data.version) this.refresh(kind, entry, data);
    return entry.texture;
  }

  samplerFor({ smooth, mip, repeatsU, repeatsV }: Sampler): WebGLSampler {
    const { gl } = this;
    const key = `${mip}${+smooth}${+repeatsU}${+repeatsV}`;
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

  bindTargets(first: TextureTarget, extras: ReadonlyMap<number, TextureTarget>): void {
    const { gl } = this;
    const { texture: data, hasDepth } = first;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    for (let output = 0; output < LIMITS.colorOutputs; output++) {
      const target = output === 0 ? first : extras.get(output);
      const face = target ? this.faceOf(target.texture, target.face) : gl.TEXTURE_2D;
      const texture = target ? this.bindTexture(target.texture) : null;
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + output, face, texture, 0);
    }
    gl.framebufferRenderbuffer(
      gl.FRAMEBUFFER,
      gl.DEPTH_STENCIL_ATTACHMENT,
      gl.RENDERBUFFER,
      hasDepth ? this.depthBufferFor(data) : null,
    );
  }

  release(resource: BufferData | TextureData): void {
    if ("faces" in resource) this.gl.deleteTexture(this.textures.get(resource)?.texture ?? null);
    else this.gl.deleteBuffer(this.buffers.get(resource) ?? null);
    if ("faces" in resource) this.textures.delete(resource);
    else this.buffers.delete(resource);
  }

  private faceOf({ isCube }: TextureData, face: number): number {
    return isCube ? this.gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : this.gl.TEXTURE_2D;
  }

  private createTexture(kind: number, data: TextureData): GlTexture {
    const { gl } = this;
    const isFloat = data.isFloat && this.drawsFloats;
    const entry = { texture: gl.createTexture(), copied: new WeakSet<PixelBuffer>(), isFloat, version: -1 };
    gl.bindTexture(kind, entry.texture);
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
