import { Path } from "../../../graphics/shapes/path";
import type { Table } from "./table";

export interface Subroutines {
  readonly count: number;
  item(index: number): Table;
}

enum Op {
  HStem = 1,
  VStem = 3,
  VMove = 4,
  RLine = 5,
  HLine = 6,
  VLine = 7,
  RRCurve = 8,
  CallLocal = 10,
  Return = 11,
  Escape = 12,
  End = 14,
  HStemMasked = 18,
  HintMask = 19,
  CounterMask = 20,
  RMove = 21,
  HMove = 22,
  VStemMasked = 23,
  RCurveLine = 24,
  RLineCurve = 25,
  VVCurve = 26,
  HHCurve = 27,
  ShortInteger = 28,
  CallGlobal = 29,
  VHCurve = 30,
  HVCurve = 31,
}

enum FlexOp {
  Horizontal = 34,
  General = 35,
  Horizontal1 = 36,
  General1 = 37,
}

const FIRST_NUMBER = 32;
const MAX_NESTING = 10;
const MAX_STEPS = 100_000;

/** Runs a Type 2 charstring. The outline's y points down. */
export function runCharString(code: Table, global: Subroutines, local: Subroutines): Path {
  const machine = new CharStringMachine(global, local);
  machine.run(code, 0);
  machine.closeContour();
  return machine.path;
}

class CharStringMachine {
  readonly path = new Path();
  private stack: number[] = [];
  private x = 0;
  private y = 0;
  private start: readonly [number, number] | null = null;
  private stems = 0;
  private stepsLeft = MAX_STEPS;

  constructor(
    private readonly global: Subroutines,
    private readonly local: Subroutines,
  ) {}

  run(code: Table, nesting: number): void {
    for (let at = 0; at < code.length && this.stepsLeft-- > 0; ) {
      const op = code.u8(at++);
      if (op >= FIRST_NUMBER || op === Op.ShortInteger) {
        at = this.pushNumber(op, code, at);
      } else if (op === Op.Return) {
        return;
      } else if (op === Op.End) {
        this.stepsLeft = 0;
      } else if (op === Op.CallLocal || op === Op.CallGlobal) {
        this.call(op === Op.CallLocal ? this.local : this.global, nesting);
      } else {
        if (op === Op.Escape) this.flex(code.u8(at++));
        else this.draw(op);
        if (op === Op.HintMask || op === Op.CounterMask) at += (this.stems + 7) >> 3;
        this.stack = [];
      }
    }
  }

  closeContour(): void {
    if (this.start) this.path.lineTo(...this.start);
  }

  private pushNumber(first: number, code: Table, at: number): number {
    if (first === Op.ShortInteger || first === 255) {
      this.stack.push(first === 255 ? (code.u32(at) | 0) / 0x10000 : code.i16(at));
      return at + (first === 255 ? 4 : 2);
    }
    if (first <= 246) {
      this.stack.push(first - 139);
      return at;
    }
    this.stack.push(first <= 250 ? (first - 247) * 256 + code.u8(at) + 108 : (251 - first) * 256 - code.u8(at) - 108);
    return at + 1;
  }

  private call(subroutines: Subroutines, nesting: number): void {
    const bias = subroutines.count < 1240 ? 107 : subroutines.count < 33900 ? 1131 : 32768;
    if (nesting < MAX_NESTING) this.run(subroutines.item((this.stack.pop() ?? 0) + bias), nesting + 1);
  }

  private draw(op: number): void {
    const s = this.stack;
    switch (op) {
      // A move takes its operands from the top, since the glyph's width may lie under them.
      case Op.RMove:
        this.move(s.at(-2), s.at(-1));
        break;
      case Op.HMove:
        this.move(s.at(-1), 0);
        break;
      case Op.VMove:
        this.move(0, s.at(-1));
        break;
      case Op.RLine:
        this.lines(0, s.length);
        break;
      case Op.HLine:
      case Op.VLine:
        this.alternatingLines(op === Op.HLine);
        break;
      case Op.RRCurve:
        this.curves(0, s.length);
        break;
      case Op.RCurveLine:
        this.curves(0, s.length - 2);
        this.lines(Math.max(0, s.length - 2), s.length);
        break;
      case Op.RLineCurve:
        this.lines(0, s.length - 6);
        this.curves(Math.max(0, s.length - 6), s.length);
        break;
      case Op.VVCurve:
      case Op.HHCurve:
        this.parallelCurves(op === Op.HHCurve);
        break;
      case Op.VHCurve:
      case Op.HVCurve:
        this.alternatingCurves(op === Op.HVCurve);
        break;
      default:
        this.stems += s.length >> 1;
    }
  }

  private flex(op: number): void {
    const [a, b, c, d, e, f, g, h, i, j, k] = [...this.stack, ...new Array<number>(11).fill(0)];
    if (op === FlexOp.Horizontal) {
      this.stack = [a, 0, b, c, d, 0, e, 0, f, -c, g, 0];
    } else if (op === FlexOp.Horizontal1) {
      this.stack = [a, b, c, d, e, 0, f, 0, g, h, i, -(b + d + h)];
    } else if (op === FlexOp.General1) {
      const [dx, dy] = [a + c + e + g + i, b + d + f + h + j];
      this.stack = [a, b, c, d, e, f, g, h, i, j, ...(Math.abs(dx) > Math.abs(dy) ? [k, -dy] : [-dx, k])];
    } else if (op !== FlexOp.General) {
      return;
    }
    this.curves(0, this.stack.length);
  }

  private move(dx = 0, dy = 0): void {
    this.closeContour();
    this.x += dx;
    this.y -= dy;
    this.start = [this.x, this.y];
    this.path.moveTo(this.x, this.y);
  }

  private line(dx: number, dy: number): void {
    this.x += dx;
    this.y -= dy;
    this.path.lineTo(this.x, this.y);
  }

  private lines(from: number, to: number): void {
    for (let at = from; at + 2 <= to; at += 2) this.line(this.stack[at], this.stack[at + 1]);
  }

  private alternatingLines(startsHorizontal: boolean): void {
    for (const [index, distance] of this.stack.entries()) {
      if ((index % 2 === 0) === startsHorizontal) this.line(distance, 0);
      else this.line(0, distance);
    }
  }

  private curve(dx1: number, dy1: number, dx2: number, dy2: number, dx3: number, dy3: number): void {
    const [x1, y1] = [this.x + dx1, this.y - dy1];
    this.x = x1 + dx2 + dx3;
    this.y = y1 - dy2 - dy3;
    this.path.cubicTo(x1, y1, x1 + dx2, y1 - dy2, this.x, this.y);
  }

  private curves(from: number, to: number): void {
    const s = this.stack;
    for (let at = from; at + 6 <= to; at += 6) this.curve(s[at], s[at + 1], s[at + 2], s[at + 3], s[at + 4], s[at + 5]);
  }

  private parallelCurves(horizontal: boolean): void {
    const s = this.stack;
    for (let at = s.length % 2; at + 4 <= s.length; at += 4) {
      const sideways = at === 1 ? s[0] : 0;
      if (horizontal) this.curve(s[at], sideways, s[at + 1], s[at + 2], s[at + 3], 0);
      else this.curve(sideways, s[at], s[at + 1], s[at + 2], 0, s[at + 3]);
    }
  }

  private alternatingCurves(startsHorizontal: boolean): void {
    const s = this.stack;
    for (let at = 0, horizontal = startsHorizontal; at + 4 <= s.length; at += 4, horizontal = !horizontal) {
      const last = at + 5 === s.length ? s[at + 4] : 0;
      if (horizontal) this.curve(s[at], 0, s[at + 1], s[at + 2], last, s[at + 3]);
      else this.curve(0, s[at], s[at + 1], s[at + 2], s[at + 3], last);
    }
  }
}
