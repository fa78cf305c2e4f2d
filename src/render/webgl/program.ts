export type Gl = WebGL2RenderingContext;

const PREAMBLE = "#version 300 es\nprecision highp float;\nprecision highp int;\n";

/** A linked pair of shaders, with its uniforms found by name. The driver compiles it until it is first used. */
export class Program {
  private readonly program: WebGLProgram;
  private readonly locations = new Map<string, WebGLUniformLocation | null>();
  private readonly values = new Map<string, number[]>();
  private unchecked: (WebGLShader | null)[] | null;

  /** `samplers` names the uniform of each texture unit, from `firstUnit`. */
  constructor(
    private readonly gl: Gl,
    vertexSource: string,
    fragmentSource: string,
    private readonly samplers: readonly string[],
    private readonly firstUnit = 0,
  ) {
    this.program = gl.createProgram();
    this.unchecked = [this.attach(gl.VERTEX_SHADER, vertexSource), this.attach(gl.FRAGMENT_SHADER, fragmentSource)];
    gl.linkProgram(this.program);
  }

  activate(): void {
    const { gl, unchecked } = this;
    if (unchecked) this.check(unchecked);
    gl.useProgram(this.program);
    if (unchecked === null) return;
    this.unchecked = null;
    for (const shader of unchecked) gl.deleteShader(shader);
    for (const [index, name] of this.samplers.entries()) gl.uniform1i(this.uniform(name), this.firstUnit + index);
  }

  uniform(name: string): WebGLUniformLocation | null {
    let location = this.locations.get(name);
    if (location === undefined) {
      location = this.gl.getUniformLocation(this.program, name);
      this.locations.set(name, location);
    }
    return location;
  }

  /** Sets a vec4 of the active program, unless it has that value. */
  setVector(name: string, x: number, y: number, z: number, w: number): void {
    const old = this.values.get(name);
    if (old && old[0] === x && old[1] === y && old[2] === z && old[3] === w) return;
    this.values.set(name, [x, y, z, w]);
    this.gl.uniform4f(this.uniform(name), x, y, z, w);
  }

  dispose(): void {
    this.gl.deleteProgram(this.program);
  }

  private check(shaders: (WebGLShader | null)[]): void {
    const { gl, program } = this;
    if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return;
    const reasons = shaders.map((shader) => shader && gl.getShaderInfoLog(shader)).join("");
    throw new Error(`The graphics driver refused a shader: ${reasons || gl.getProgramInfoLog(program)}`);
  }

  private attach(type: number, source: string): WebGLShader | null {
    const { gl } = this;
    const shader = gl.createShader(type);
    if (shader === null) return null;
    gl.shaderSource(shader, PREAMBLE + source);
    gl.compileShader(shader);
    gl.attachShader(this.program, shader);
    return shader;
  }
}
