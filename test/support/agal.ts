/** Assembles the AGAL that the tests need. A line is `opcode target, source, source`, as in `mul oc, v0.xyzw, fc0`. */
const OPCODES = {
  mov: 0,
  add: 1,
  mul: 3,
  dp3: 18,
  m44: 24,
  ddx: 26,
  ddy: 27,
  ife: 28,
  ine: 29,
  els: 32,
  eif: 33,
  kil: 39,
  tex: 40,
};
const REGISTERS = { va: 0, vc: 1, fc: 1, vt: 2, ft: 2, op: 3, oc: 3, v: 4, fs: 5 };

function parse(text) {
  const [, name, index, letters = "xyzw"] = /^([a-z]+)(\d*)(?:\.(\w+))?$/.exec(text);
  return {
    type: REGISTERS[name],
    index: Number(index),
    components: [...letters].map((letter) => "xyzw".indexOf(letter)),
  };
}

function source(text) {
  if (text === undefined) return Array(8).fill(0);
  const { type, index, components } = parse(text);
  const swizzle = [0, 1, 2, 3].reduce((bits, at) => bits | ((components[at] ?? components.at(-1)) << (at * 2)), 0);
  return [index, 0, 0, type === REGISTERS.fs ? 0 : swizzle, type, 0, 0, 0];
}

function token(line) {
  const [opcode, ...operands] = line.split(/,? /);
  const written = /^(if|ine|els|eif|kil)/.test(opcode) ? null : parse(operands.shift());
  const mask = written?.components.reduce((bits, component) => bits | (1 << component), 0);
  const target = written ? [written.index, 0, mask, written.type] : [0, 0, 0, 0];
  return [OPCODES[opcode], 0, 0, 0, ...target, ...source(operands[0]), ...source(operands[1])];
}

export const vertexShader = (...lines) => Uint8Array.of(0xa0, 2, 0, 0, 0, 0xa1, 0, ...lines.flatMap(token));
export const fragmentShader = (...lines) => Uint8Array.of(0xa0, 2, 0, 0, 0, 0xa1, 1, ...lines.flatMap(token));
