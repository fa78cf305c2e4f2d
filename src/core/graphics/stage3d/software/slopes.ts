import type { Instruction, Shader } from "../agal";

export function needsSlope({ opcode }: Instruction): boolean {
  return opcode === "tex" || opcode === "ddx" || opcode === "ddy";
}

/**
 * How the operands of a shader's `tex`, `ddx` and `ddy` change from one pixel to the next, four numbers for each.
 * A GPU shades neighbours together; here the shader is tried on them first.
 */
export class Slopes {
  /** The operands as the shader last met them. */
  readonly operands: Float32Array;
  readonly alongX: Float32Array;
  readonly alongY: Float32Array;
  /** While it is set, `kil` ends nothing: a killed neighbour has its operands too. */
  isMeasuring = false;

  constructor(shader: Shader) {
    const size = shader.instructions.filter(needsSlope).length * 4;
    this.operands = new Float32Array(size);
    this.alongX = new Float32Array(size);
    this.alongY = new Float32Array(size);
  }

  /** `runAt` runs the shader that many pixels to the right and down. */
  measure(runAt: (right: number, down: number) => void): void {
    const { operands, alongX, alongY } = this;
    this.isMeasuring = true;
    runAt(1, 0);
    alongX.set(operands);
    runAt(0, 1);
    alongY.set(operands);
    runAt(0, 0);
    for (let at = 0; at < operands.length; at++) {
      alongX[at] -= operands[at];
      alongY[at] -= operands[at];
    }
    this.isMeasuring = false;
  }
}
