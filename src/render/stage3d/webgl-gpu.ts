import type { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { type AgalProgram, LIMITS, Register, registersUsed } from "../../core/graphics/stage3d/agal";
import { ClearMask, type DrawState } from "../../core/graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../core/graphics/stage3d/resources";
import type { BackBuffer, Clearing, Gpu } from "../../core/host/gpu";
import { type Gl, Program } from "../webgl/program";
import { Target } from "../webgl/targets";
import { GlResources } from "./gl-resources";
import { applyDrawState, applyScissor } from "./gl-state";
import { colorOutputs, constantCount, translateProgram } from "./glsl";

const SAMPLER_NAMES = Array.from({ length: LIMITS.samplers }, (_, index) => `fs${index}`);
const ALL_OUTPUTS = Array.from({ length: LIMITS.colorOutputs }, (_, index) => index);

interface Linked {
  readonly program: Program;
  readonly attributes: ReadonlySet<number>;
  readonly outputs: readonly number[];
  readonly vertexFloats: number;
  readonly fragmentFloats: number;
}

/** All that a lost context takes with it. */
class Session {
  readonly resources: GlResources;
  readonly programs = new WeakMap<AgalProgram, Linked>();
  back: Target | null = null;
  /** Undefined when it is not known what is bound. */
  bound: Pick<DrawState, "target" | "extraTargets"> | undefined;

  constructor(gl: Gl) {
    this.resources = new GlResources(gl);
  }
}

/** Stage3D on a WebGL2 context of its own, since a movie's state lasts between its calls. */
export class WebGlGpu implements Gpu {
  readonly name = "OpenGL (WebGL2)";
  private session: Session;
  private backBuffer: BackBuffer = { width: 1, height: 1, antiAlias: 0, hasDepth: false };

  private constructor(private readonly gl: Gl) {
    this.session = new Session(gl);
    gl.canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    gl.canvas.addEventListener("webglcontextrestored", () => {
      this.session = new Session(gl);
    });
  }

  /** Null where there is no WebGL2. */
  static create(): WebGlGpu | null {
    const gl = new OffscreenCanvas(1, 1).getContext("webgl2", { antialias: false, depth: false });
    return gl && new WebGlGpu(gl);
  }

  configure(backBuffer: BackBuffer): void {
    this.backBuffer = backBuffer;
    this.session.back?.dispose();
    this.session.back = null;
    this.session.bound = undefined;
  }

  clear(state: DrawState, { color, depth, stencil, mask }: Clearing): void {
    const { gl } = this;
    this.bindTargets(state, ALL_OUTPUTS);
    applyScissor(gl, state);
    gl.colorMask(true, true, true, true);
    gl.depthMask(true);
    gl.stencilMask(0xff);
    gl.clearColor(...color);
    gl.clearDepth(depth);
    gl.clearStencil(stencil);
    gl.clear(
      (mask & ClearMask.Color ? gl.COLOR_BUFFER_BIT : 0) |
        (mask & ClearMask.Depth ? gl.DEPTH_BUFFER_BIT : 0) |
        (mask & ClearMask.Stencil ? gl.STENCIL_BUFFER_BIT : 0),
    );
  }

  draw(state: DrawState, indices: BufferData, first: number, count: number): void {
    const { gl } = this;
    if (state.program === null || gl.isContextLost()) return;
    const { program, attributes, outputs, vertexFloats, fragmentFloats } = this.link(state.program);
    this.bindTargets(state, outputs);
    applyDrawState(gl, state, (state.target ?? this.backBuffer).hasDepth);
    program.activate();
    gl.uniform4fv(program.uniform("vc"), state.vertexConstants, 0, vertexFloats);
    gl.uniform4fv(program.uniform("fc"), state.fragmentConstants, 0, fragmentFloats);
    this.bindStreams(state, attributes);
    for (const index of state.program.fragment.samplers.keys()) this.bindSampler(state, index);
    this.session.resources.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, first * 2);
  }

  read(into: PixelBuffer): void {
    const { back } = this;
    back.resolve(0, 0, back.width, back.height);
    back.read(0, 0, back.width, back.height, into);
    this.session.bound = undefined;
  }

  release(resource: BufferData | TextureData): void {
    this.session.resources.release(resource);
    this.session.bound = undefined;
  }

  dispose(): void {
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  private get back(): Target {
    const { gl, session } = this;
    const { width, height, antiAlias } = this.backBuffer;
    session.back ??= new Target(gl, width, height, Math.min(antiAlias, gl.getParameter(gl.MAX_SAMPLES)));
    return session.back;
  }

  /** `outputs` are the colours that will be written: WebGL refuses to draw on a target that gets none. */
  private bindTargets({ target, extraTargets }: DrawState, outputs: readonly number[]): void {
    const { gl, session } = this;
    if (session.bound?.target !== target || session.bound.extraTargets !== extraTargets) {
      if (target === null) gl.bindFramebuffer(gl.FRAMEBUFFER, this.back.drawing);
      else session.resources.bindTargets(target, extraTargets);
      const { width, height } = target?.texture ?? this.backBuffer;
      gl.viewport(0, 0, width, height);
      session.bound = { target, extraTargets };
    }
    if (target === null) return;
    gl.drawBuffers(ALL_OUTPUTS.map((output) => (outputs.includes(output) ? gl.COLOR_ATTACHMENT0 + output : gl.NONE)));
  }

  private link(agal: AgalProgram): Linked {
    const known = this.session.programs.get(agal);
    if (known) return known;
    const { vertex, fragment } = translateProgram(agal);
    const linked = {
      program: new Program(this.gl, vertex, fragment, SAMPLER_NAMES),
      attributes: new Set(registersUsed(agal.vertex, Register.Attribute)),
      outputs: colorOutputs(agal.fragment),
      vertexFloats: constantCount(agal.vertex) * 4,
      fragmentFloats: constantCount(agal.fragment) * 4,
    };
    this.session.programs.set(agal, linked);
    return linked;
  }

  private bindStreams({ streams }: DrawState, used: ReadonlySet<number>): void {
    const { gl } = this;
    for (const [index, stream] of streams.entries()) {
      if (stream === null || !used.has(index)) {
        gl.disableVertexAttribArray(index);
        continue;
      }
      const { buffer, offset, floats } = stream;
      this.session.resources.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(index);
      gl.vertexAttribPointer(
        index,
        floats || 4,
        floats ? gl.FLOAT : gl.UNSIGNED_BYTE,
        floats === 0,
        buffer.stride,
        offset * 4,
      );
    }
  }

  private bindSampler({ textures, samplers }: DrawState, index: number): void {
    const { gl } = this;
    const { resources } = this.session;
    const texture = textures[index];
    gl.activeTexture(gl.TEXTURE0 + index);
    if (texture === null) gl.bindTexture(gl.TEXTURE_2D, null);
    else resources.bindTexture(texture);
    gl.bindSampler(index, resources.samplerFor(samplers[index]));
  }
}
