import { describe, expect, it } from "vitest";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { PixelBuffer } from "../../../src/core/graphics/pixels/pixel-buffer";
import { readProgram } from "../../../src/core/graphics/stage3d/agal";
import { textureFormatOfAtf, uploadAtf } from "../../../src/core/graphics/stage3d/atf";
import { DrawState } from "../../../src/core/graphics/stage3d/draw-state";
import { BufferData, TextureData } from "../../../src/core/graphics/stage3d/resources";
import { SoftwareGpu } from "../../../src/core/graphics/stage3d/software/software-gpu";
import { fragmentShader, vertexShader } from "../../support/agal";
import { JPEG_XR_FILES } from "../../support/jpegxr-samples";

const PASS_THROUGH = vertexShader("mov op, va0", "mov v0, va0");
const [RED, GREEN, BLACK] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 0, 255],
];

/** A back buffer of 4 by 4 pixels, cleared to black. */
function scene(...fragment) {
  const gpu = new SoftwareGpu(() => {});
  const state = new DrawState();
  state.program = readProgram(PASS_THROUGH, fragmentShader(...fragment));
  gpu.configure({ width: 4, height: 4, antiAlias: 0, hasDepth: true });
  gpu.clear(state, { color: [0, 0, 0, 1], depth: 1, stencil: 0, mask: 7 });
  return {
    state,
    /** Covers the buffer with two clockwise triangles. */
    cover(color, depth = 0.5) {
      const buffer = new BufferData(4, 12);
      buffer.write(0, Float32Array.of(-1, 1, depth, 1, 1, depth, 1, -1, depth, -1, -1, depth));
      const indices = new BufferData(6, 2);
      indices.write(0, Uint16Array.of(0, 1, 2, 0, 2, 3));
      state.streams[0] = { buffer, offset: 0, floats: 3 };
      state.fragmentConstants.set(color.map((channel) => channel / 255));
      gpu.draw(state, indices, 0, 6);
    },
    pixel(x, y) {
      const pixels = new PixelBuffer(4, 4, true);
      gpu.read(pixels);
      return [...pixels.bytes.subarray((y * 4 + x) * 4, (y * 4 + x + 1) * 4)];
    },
  };
}

describe("drawing in software", () => {
  it("keeps the nearer triangle", () => {
    const { cover, pixel } = scene("mov oc, fc0");
    cover(RED, 0.2);
    cover(GREEN, 0.8);
    expect(pixel(1, 1)).toEqual(RED);
  });

  it("culls clockwise triangles as the front", () => {
    const { state, cover, pixel } = scene("mov oc, fc0");
    state.culling = "front";
    cover(RED);
    expect(pixel(1, 1)).toEqual(BLACK);
    state.culling = "back";
    cover(GREEN);
    expect(pixel(1, 1)).toEqual(GREEN);
  });

  it("blends each pixel once, along a shared edge too", () => {
    const { state, cover, pixel } = scene("mov oc, fc0");
    Object.assign(state, { sourceFactor: "one", destinationFactor: "one", depthCompare: "always" });
    cover([100, 0, 0, 0]);
    expect([pixel(0, 0), pixel(2, 2), pixel(3, 0)].map(([red]) => red)).toEqual([100, 100, 100]);
  });

  it("kills fragments, with y pointing up", () => {
    const { cover, pixel } = scene("kil v0.y", "mov oc, fc0");
    cover(RED);
    expect([pixel(0, 1), pixel(0, 2)]).toEqual([RED, BLACK]);
  });

  it("takes the branch that the condition names", () => {
    const { cover, pixel } = scene("ine fc0.x, fc1.x", "mov ft0, fc0", "els", "mov ft0, fc1", "eif", "mov oc, ft0");
    cover(RED);
    expect(pixel(0, 0)).toEqual(RED);
  });

  it("knows how a value changes along a row and down a column, beside killed pixels too", () => {
    const { cover, pixel } = scene(
      "kil v0.y",
      "mul ft0, v0, v0",
      "ddx ft1, ft0",
      "ddy ft1.y, ft0.y",
      "mul oc, ft1, ft1",
    );
    cover(RED);
    // From 0.25 squared to 0.75 squared along the row, and to -0.25 squared below.
    expect(pixel(2, 1).slice(0, 2)).toEqual([64, 0]);
  });

  it.each([
    ["mipnone", 8, RED],
    ["mipnearest", 2, RED],
    ["mipnearest", 4, GREEN],
    ["mipnearest", 16, GREEN],
    ["miplinear", 4, GREEN],
  ])("reads a texture with %s, of %i texels a side, from the level that fits", (mip, side, color) => {
    const { state, cover, pixel } = scene("tex oc, v0, fs0");
    const texture = new TextureData(side, side, false, false);
    for (const [level, fill] of [RED, GREEN].entries()) {
      const pixels = new PixelBuffer(...texture.sizeOf(level), true);
      pixels.data.fill(new Int32Array(Uint8Array.from(fill).buffer)[0]);
      texture.setLevel(0, level, pixels);
    }
    state.textures[0] = texture;
    state.samplers[0] = { smooth: false, mip, repeatsU: true, repeatsV: true };
    cover(BLACK);
    expect(pixel(2, 1)).toEqual(color);
  });

  it("gives each colour output a texture of its own", () => {
    const { state, cover } = scene("mov oc0, fc0", "mov oc2, fc0.yxzw");
    const textures = [0, 1, 2].map(() => new TextureData(4, 4, false, false));
    for (const [output, texture] of textures.entries()) state.setTarget(output, { texture, face: 0, hasDepth: false });
    cover(RED);
    expect(textures.map(({ faces }) => [...faces[0][0].bytes.subarray(0, 4)])).toEqual([RED, [0, 0, 0, 0], GREEN]);
  });

  it("reads the parts of a lossy ATF file, and only the levels that it holds", () => {
    const part = (bytes) => [0, 0, bytes.length >> 8, bytes.length & 0xff, ...bytes];
    const packed = encodeLzma(new Uint8Array(8 * 4));
    const indices = [...packed.subarray(0, 5), ...packed.subarray(13)];
    const level = [indices, JPEG_XR_FILES.topLeftCorner, ...Array(10).fill([])].flatMap(part);
    const file = Uint8Array.of(65, 84, 70, 0, 0, 1 << 1, 0xff, 3, 0, 0, 0, 0, 12, 4, 3, 5, ...level);
    const texture = new TextureData(16, 8, false, false);
    expect([textureFormatOfAtf(file), uploadAtf(texture, file)]).toEqual(["compressed", "done"]);
    const [red, green, blue] = texture.faces[0][0].bytes.subarray((4 * 16 + 12) * 4);
    expect([red >> 3, green >> 2, blue >> 3]).toEqual([21 >> 3, 14 >> 2, 40 >> 3]);
  });

  it("samples a DXT texture from an ATF file", () => {
    const texture = new TextureData(4, 4, false, false);
    const greenBlock = [0xe0, 0x07, 0, 0, 0, 0, 0, 0];
    const file = Uint8Array.of(65, 84, 70, 0, 0, 0, 3, 2, 2, 1, 0, 0, 8, ...greenBlock, 0, 0, 0, 0, 0, 0);
    expect(textureFormatOfAtf(file)).toBe("compressed");
    expect(uploadAtf(texture, file)).toBe("done");
    expect(uploadAtf(texture, file.subarray(0, 18))).toBe("damaged");
    const { state, cover, pixel } = scene("tex oc, v0, fs0");
    state.textures[0] = texture;
    cover(RED);
    expect(pixel(2, 2)).toEqual(GREEN);
  });
});

describe("a shader that is not valid", () => {
  it.each([
    [["mov fc0, ft0"], 3652],
    [["mov oc, va0"], 3645],
    [["mov oc, ft99"], 3661],
    [["eif"], 3623],
    [["ife fc0, v0", "mov oc, v0"], 3739],
  ])("%j is refused with error %i", (lines, code) => {
    expect(() => readProgram(PASS_THROUGH, fragmentShader(...lines))).toThrow(expect.objectContaining({ code }));
  });
});
