import { type AgalProgram, LIMITS, Register, registersUsed } from "../../core/graphics/stage3d/agal";
import { ClearMask, type DrawState, type VertexStream } from "../../core/graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../core/graphics/stage3d/resources";
import type { BackBuffer, Clearing } from "../../core/host/gpu";
import type { Bindings, Tenant } from "../webgl/bindings";
import type { GlKit } from "../webgl/gl-context";
import { GlImage } from "../webgl/gl-device";
import { type Gl, Program } from "../webgl/program";
import { Picture, Target } from "../webgl/targets";
import { FIRST_UNIT, GlResources } from "./gl-resources";
import { FixedState } from "./gl-state";
import { colorOutputs, constantCount, translateProgram } from "./glsl";

const SAMPLER_NAMES = Array.from({ length: LIMITS.samplers }, (_, index) => `fs${index}`);
const ALL_OUTPUTS = Array.from({ length: LIMITS.colorOutputs }, (_, index) => index);

interface Linked {
  readonly program: Program;
  /** A bit for each. */
  readonly attributes: number;
  readonly samplers: readonly number[];
  readonly outputs: readonly number[];
  /** The constants that the program holds. */
  readonly vertexConstants: Float32Array;
  readonly fragmentConstants: Float32Array;
}

/** All of a Context3D that a lost context takes with it. */
export class GlSession implements Tenant {
  private readonly gl: Gl;
  private readonly bindings: Bindings;
  private readonly resources: GlResources;
  private readonly fixed: FixedState;
  private readonly programs = new WeakMap<AgalProgram, Linked>();
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly streams: (VertexStream | null)[] = Array(LIMITS.attributes).fill(null);
  private indices: WebGLBuffer | null = null;
  private readonly front: GlImage;
  private backTarget: Target | null = null;
  /** Null when it is not known what is bound. */
  private bound: (Pick<DrawState, "target" | "extraTargets"> & { outputs?: readonly number[] }) | null = null;

  constructor(
    readonly kit: GlKit,
    private backBuffer: BackBuffer,
  ) {
    this.bindings = kit.bindings;
    this.gl = this.bindings.gl;
    this.resources = new GlResources(this.bindings);
    this.fixed = new FixedState(this.gl, this.bindings);
    this.vertexArray = this.gl.createVertexArray();
    this.front = new GlImage(kit, null);
  }

  moveIn(): void {
    this.gl.bindVertexArray(this.vertexArray);
    this.fixed.forget();
    this.resources.forgetSamplers();
    this.bound = null;
  }

  moveOut(): void {
    this.gl.bindVertexArray(null);
    this.gl.disable(this.gl.CULL_FACE);
  }

  configure(backBuffer: BackBuffer): void {
    this.backBuffer = backBuffer;
    this.backTarget?.dispose();
    this.backTarget = this.bound = null;
  }

  clear(state: DrawState, { color, depth, stencil, mask }: Clearing): void {
    const { gl } = this;
    this.bindTargets(state, ALL_OUTPUTS);
    this.fixed.unmask();
    gl.clearColor(...color);
    gl.clearDepth(depth);
    gl.clearStencil(stencil);
    gl.clear(
      (mask & ClearMask.Color ? gl.COLOR_BUFFER_BIT : 0) |
        (mask & ClearMask.Depth ? gl.DEPTH_BUFFER_BIT : 0) |
        (mask & ClearMask.Stencil ? gl.STENCIL_BUFFER_BIT : 0),
    );
  }

  draw(state: DrawState, agal: AgalProgram, indices: BufferData, first: number, count: number): void {
    const { gl, resources } = this;
    const linked = this.link(agal);
    this.bindTargets(state, linked.outputs);
    this.fixed.apply(state, (state.target ?? this.backBuffer).hasDepth);
    this.bindings.use(linked.program);
    this.setConstants(linked.program, "vc", linked.vertexConstants, state.vertexConstants);
    this.setConstants(linked.program, "fc", linked.fragmentConstants, state.fragmentConstants);
    this.bindStreams(state, linked.attributes);
    for (const index of linked.samplers) {
      resources.bindTexture(index, state.textures[index]);
      resources.bindSampler(index, state.samplers[index]);
    }
    const buffer = resources.bufferOf(gl.ELEMENT_ARRAY_BUFFER, indices);
    if (buffer !== this.indices) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    this.indices = buffer;
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, first * 2);
  }

  /** The back buffer, with its samples averaged. */
  resolved(): Picture {
    const { back } = this;
    back.resolve(0, 0, back.width, back.height);
    this.bound = null;
    return back;
  }

  present(): GlImage {
    const { gl, bindings, back, front } = this;
    const { width, height } = back;
    bindings.lendTo(this);
    if (front.picture?.width !== width || front.picture.height !== height) {
      front.picture?.dispose();
      front.picture = new Picture(bindings, width, height);
    }
    back.resolve(0, 0, width, height, front.picture);
    gl.colorMask(false, false, false, true);
    gl.clearColor(0, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.fixed.forget();
    this.bound = null;
    return front;
  }

  release(resource: BufferData | TextureData): void {
    this.resources.release(resource);
    this.bound = null;
    // A deleted buffer has to be bound anew, if the movie still draws with it.
    for (const [index, stream] of this.streams.entries()) {
      if (stream?.buffer === resource) this.streams[index] = { ...stream, offset: -1 };
    }
  }

  dispose(): void {
    this.bindings.lendTo(this.kit.pipeline.state);
    this.resources.dispose();
    this.backTarget?.dispose();
    this.front.picture?.dispose();
    this.front.picture = null;
    this.gl.deleteVertexArray(this.vertexArray);
  }

  private get back(): Target {
    const { width, height, antiAlias } = this.backBuffer;
    this.backTarget ??= new Target(this.bindings, width, height, Math.min(antiAlias, this.kit.maxSamples));
    return this.backTarget;
  }

  /** `outputs` are the colours that will be written: WebGL refuses to draw on a target that gets none. */
  private bindTargets(state: DrawState, outputs: readonly number[]): void {
    const { gl, bindings } = this;
    const { target, extraTargets } = state;
    const { width, height } = target?.texture ?? this.backBuffer;
    bindings.lendTo(this);
    if (this.bound?.target !== target || this.bound.extraTargets !== extraTargets) {
      if (target !== null) this.resources.attach(target, extraTargets);
      this.bound = { target, extraTargets };
    }
    bindings.drawOn(target === null ? this.back.drawing : this.resources.framebuffer);
    bindings.viewport(width, height);
    this.fixed.applyScissor(state, width, height);
    if (target === null || outputs === this.bound.outputs) return;
    gl.drawBuffers(ALL_OUTPUTS.map((output) => (outputs.includes(output) ? gl.COLOR_ATTACHMENT0 + output : gl.NONE)));
    this.bound.outputs = outputs;
  }

  private link(agal: AgalProgram): Linked {
    const known = this.programs.get(agal);
    if (known) return known;
    const { vertex, fragment } = translateProgram(agal);
    const program = new Program(this.gl, vertex, fragment, SAMPLER_NAMES, FIRST_UNIT);
    const linked = {
      program,
      attributes: registersUsed(agal.vertex, Register.Attribute).reduce((bits, index) => bits | (1 << index), 0),
      samplers: [...agal.fragment.samplers.keys()],
      outputs: colorOutputs(agal.fragment),
      vertexConstants: new Float32Array(constantCount(agal.vertex) * 4),
      fragmentConstants: new Float32Array(constantCount(agal.fragment) * 4),
    };
    this.programs.set(agal, linked);
    this.resources.own(agal, program, () => program.dispose());
    return linked;
  }

  /** Sends the constants up to the last that has changed. */
  private setConstants(program: Program, name: string, held: Float32Array, wanted: Float32Array): void {
    let end = held.length;
    while (end > 0 && held[end - 1] === wanted[end - 1]) end--;
    if (end === 0) return;
    for (let at = 0; at < end; at++) held[at] = wanted[at];
    this.gl.uniform4fv(program.uniform(name), held, 0, (end + 3) & ~3);
  }

  private bindStreams({ streams }: DrawState, used: number): void {
    const { gl } = this;
    for (let index = 0; index < streams.length; index++) {
      const old = this.streams[index];
      const stream = used & (1 << index) ? streams[index] : null;
      this.streams[index] = stream;
      if (stream === null) {
        if (old !== null) gl.disableVertexAttribArray(index);
        continue;
      }
      const { buffer, offset, floats } = stream;
      const copy = this.resources.bufferOf(gl.ARRAY_BUFFER, buffer);
      if (old === null) gl.enableVertexAttribArray(index);
      else if (old.buffer === buffer && old.offset === offset && old.floats === floats) continue;
      gl.bindBuffer(gl.ARRAY_BUFFER, copy);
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
}
