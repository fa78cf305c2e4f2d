export type Gl = WebGL2RenderingContext;

const PREAMBLE = "#version 300 es\nprecision highp float;\nprecision highp int;\n";

/** A linked pair of shaders, with its uniforms found by name. */
export class Program {
  private readonly program: WebGLProgram;
  private readonly locations = new Map<string, WebGLUniformLocation | null>();

  /** `samplers` names the uniform of each texture unit, from 0. */
  constructor(
    private readonly gl: Gl,
    vertexSource: string,
    fragmentSource: string,
    samplers: readonly string[],
  ) {
    this.program = gl.createProgram();
    const log = [this.attach(gl.VERTEX_SHADER, vertexSource), this.attach(gl.FRAGMENT_SHADER, fragmentSource)];
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS) && !gl.isContextLost()) {
      const reasons = log.map((shader) => shader && gl.getShaderInfoLog(shader)).join("");
      throw new Error(`The graphics driver refused a shader: ${reasons || gl.getProgramInfoLog(this.program)}`);
    }
    this.activate();
    for (const [unit, name] of samplers.entries()) gl.uniform1i(this.uniform(name), unit);
  }

  activate(): void {
    this.gl.useProgram(this.program);
  }

  uniform(name: string): WebGLUniformLocation | null {
    if (!this.locations.has(name)) this.locations.set(name, this.gl.getUniformLocation(this.program, name));
    return this.locations.get(name) ?? null;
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
