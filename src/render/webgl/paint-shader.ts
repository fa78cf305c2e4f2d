import { RAMP_SIZE } from "../../core/graphics/raster/gradient";
import type { Blend } from "../../core/host/renderer";

/** What a paint takes its colour from. */
export enum Source {
  Solid,
  Image,
  LinearGradient,
  RadialGradient,
  Text,
}

/** The texture units after the images'. Filters have three, and uploads one of their own. */
export enum Unit {
  Meshes = 8,
  Placements,
  Pieces,
  Text,
  Filter,
  Upload = Filter + 3,
}

/** So many images can be in one draw call. */
export const IMAGE_UNITS: number = Unit.Meshes;
const IMAGES = Array.from({ length: IMAGE_UNITS }, (_, unit) => `image${unit}`);

/** The shaders that blend read what is beneath, and never while a filter runs. */
export const BACKDROP_UNIT = Unit.Filter;
export const PAINT_SAMPLERS = [...IMAGES, "meshes", "placements", "pieces", "text", "backdrop"];

/** The blend modes that the GPU's fixed blending can't do. The shader knows each by its place here, from 1. */
export const SHADER_BLENDS: readonly Blend[] = [
  "multiply",
  "lighten",
  "darken",
  "difference",
  "subtract",
  "invert",
  "overlay",
  "hardlight",
  "alpha",
];

/** Lists of texels are kept in textures with rows of this length. */
export const ROW_BITS = 10;
export const PIECE_TRIANGLES = 16;

/** The texels of a mesh. A solid one ends its head before `Mapping`, and only a gradient has a `Ramp`. */
export enum MeshTexel {
  /** The number of triangles, their first texel, the `Source`, and a gradient's spread + 4 × the radii that a pen reaches. */
  Head,
  Bounds,
  Color,
  /** Three rows of the projection from the mesh to its source. The first ends with a gradient's focal point. */
  Mapping,
  Ramp = Mapping + 3,
}

export enum PlacementTexel {
  Axes,
  /** The translation, a pen's radius, and `Flag`s. */
  Origin,
  Multipliers,
  Offsets,
  /** The size of an image in its texture, and its corner there. */
  Frame,
  Count,
}

/** Bits of a placement, and the lowest bits of its numbers. Below them all is its level in the depth buffer. */
export enum Flag {
  Unit = 1 << 10,
  Source = 1 << 14,
  Smooth = 1 << 17,
  Repeat = 1 << 18,
  /** A gradient gives each pixel the colour at its corner. */
  AtCorner = 1 << 19,
}

/**
 * How a mesh's triangles fill it. Two triangles before the first and two after the last stand for its bounding box.
 *
 * The stencil treats a triangle by the way that it faces and by whether it passes the depth test, and the vertex shader
 * can choose both. So one state serves four roles (see `passes.ts`), and any shape is filled without being tessellated
 * and without a draw call of its own.
 */
export enum Fill {
  /** The triangles colour. They must not overlap, unless they are opaque. */
  Direct,
  /** The triangles flip the stencil, and the box after them colours what is left set. */
  EvenOdd,
  /** The triangles count windings, in a pass of their own. */
  Counted,
  /** The box before them sets the stencil, the triangles colour each sample once, and the box after clears the rest. */
  Once,
}

/** Added to a `Fill`: each point is one of a strip's, and lies a pen's radius along its normal. */
export const STRIP = 4;
export const FILL_BITS = 3;

const TEXEL = `
uvec4 texel(highp usampler2D list, int at) {
  return texelFetch(list, ivec2(at & ${(1 << ROW_BITS) - 1}, at >> ${ROW_BITS}), 0);
}`;

/** There are no attributes: a vertex's number leads to its piece, and that to its mesh and its placement. */
export const PAINT_VERTEX_SHADER = `
uniform highp usampler2D meshes, placements, pieces;
uniform vec4 area, grid;

out vec3 place;
flat out ivec4 settings;
flat out vec4 multiplier, offset, frame;
${TEXEL}
vec4 numbers(highp usampler2D list, int at) {
  return uintBitsToFloat(texel(list, at));
}

mat2 axes, inverted;
vec2 origin;
float radius;

// On the rasterizer's own grid, so that it finds each triangle facing the way that it does here.
vec2 onGrid(vec2 point) {
  return floor(point * grid.x + 0.5) / grid.x;
}

vec2 onPen(int at) {
  vec4 point = numbers(meshes, at);
  return onGrid(axes * point.xy + origin + normalize(point.zw * inverted) * length(point.zw) * radius);
}

mat3x2 stripTriangle(int at) {
  return mat3x2(onPen(at), onPen(at + 1), onPen(at + 2));
}

// A point is the tip of one triangle, and says how far away the other two corners are kept.
mat3x2 fanTriangle(int at) {
  uvec4 tip = texel(meshes, at);
  return mat3x2(
    onGrid(axes * numbers(meshes, at + int(tip.z)).xy + origin),
    onGrid(axes * uintBitsToFloat(tip.xy) + origin),
    onGrid(axes * numbers(meshes, at + int(tip.w)).xy + origin));
}

mat3x2 boxTriangle(vec4 bounds, float margin, bool isUpper) {
  vec2 center = axes * (bounds.xy + bounds.zw) * 0.5 + origin;
  vec2 reach = mat2(abs(axes[0]), abs(axes[1])) * (bounds.zw - bounds.xy) * 0.5 + margin;
  vec2 low = max(floor(center - reach), area.xy), high = max(low, min(ceil(center + reach), area.xy + area.zw));
  return mat3x2(low, isUpper ? vec2(high.x, low.y) : vec2(low.x, high.y), high);
}

void describePaint(int mesh, ivec4 head, int placement, int flags, vec2 point) {
  int source = max(head.z, (flags / ${Flag.Source}) & 7);
  multiplier = numbers(meshes, mesh + ${MeshTexel.Color}) * numbers(placements, placement + ${PlacementTexel.Multipliers});
  offset = numbers(placements, placement + ${PlacementTexel.Offsets});
  settings = ivec4(source, flags, mesh + ${MeshTexel.Ramp}, head.w & 3);
  if (source == ${Source.Solid}) return;
  frame = numbers(placements, placement + ${PlacementTexel.Frame});
  bool isGradient = source == ${Source.LinearGradient} || source == ${Source.RadialGradient};
  place = vec3(inverted * (point - origin - (isGradient && (flags & ${Flag.AtCorner}) != 0 ? 0.5 : 0.0)), 1.0);
  if (head.z == ${Source.Solid}) return;
  int rows = mesh + ${MeshTexel.Mapping};
  vec4 u = numbers(meshes, rows);
  place *= mat3(u.xyz, numbers(meshes, rows + 1).xyz, numbers(meshes, rows + 2).xyz);
  if (isGradient) frame.x = u.w;
}

void main() {
  gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  place = vec3(1.0);
  settings = ivec4(0);
  multiplier = offset = frame = vec4(0.0);
  int number = gl_VertexID / 3, corner = gl_VertexID - 3 * number;
  ivec4 piece = ivec4(texel(pieces, number / ${PIECE_TRIANGLES}));
  int mesh = piece.x, index = piece.y + number % ${PIECE_TRIANGLES}, placement = piece.w >> ${FILL_BITS}, fill = piece.w & 3;
  if (index >= piece.z) return;

  ivec4 head = ivec4(texel(meshes, mesh));
  vec4 linear = numbers(placements, placement);
  uvec4 rest = texel(placements, placement + ${PlacementTexel.Origin});
  int flags = int(rest.w);
  axes = mat2(linear.xy, linear.zw);
  inverted = inverse(axes);
  origin = uintBitsToFloat(rest.xy);
  bool isStrip = (piece.w & ${STRIP}) != 0, isBefore = index < 0, isAfter = index >= head.x;
  radius = isStrip ? uintBitsToFloat(rest.z) : 0.0;

  mat3x2 triangle;
  float margin = radius * float(head.w >> 2) + 0.1;
  if (isBefore || isAfter) triangle = boxTriangle(numbers(meshes, mesh + ${MeshTexel.Bounds}), margin, (index & 1) == 0);
  else if (isStrip) triangle = stripTriangle(mesh + head.y + index);
  else triangle = fanTriangle(mesh + head.y + index);

  bool facesBack = fill == ${Fill.Once} ? !isBefore : isAfter;
  bool colors = fill == ${Fill.Direct} || (fill == ${Fill.Once} ? !isBefore && !isAfter : isAfter);
  vec2 one = triangle[1] - triangle[0], other = triangle[2] - triangle[0];
  if (fill != ${Fill.Counted} && (one.x * other.y < one.y * other.x) != facesBack) corner = 2 - corner;
  vec2 point = corner == 0 ? triangle[0] : corner == 1 ? triangle[1] : triangle[2];

  float level = float((colors ? flags : -1) & ${Flag.Unit - 1});
  gl_Position = vec4(vec3((point - area.xy) / area.zw, (level + 0.5) / ${Flag.Unit}.0) * 2.0 - 1.0, 1.0);
  if (colors) describePaint(mesh, head, placement, flags, point);
}`;

const imageCase = (name: string, unit: number) =>
  `case ${unit}: return textureLod(${name}, at / vec2(textureSize(${name}, 0)), 0.0);`;

const PAINT = `
uniform highp usampler2D meshes;
uniform sampler2D text, ${IMAGES};
in vec3 place;
flat in ivec4 settings;
flat in vec4 multiplier, offset, frame;
out vec4 result;
${TEXEL}
vec4 ramp(float position) {
  int spread = settings.w;
  float within = spread == 0 ? position : spread == 1 ? fract(position) : 1.0 - abs(mod(position, 2.0) - 1.0);
  int entry = int(clamp(within * ${RAMP_SIZE}.0, 0.0, ${RAMP_SIZE - 1}.0));
  uint color = texel(meshes, settings.z + (entry >> 2))[entry & 3];
  return vec4(uvec4(color, color >> 8, color >> 16, color >> 24) & 255u) / 255.0;
}

float radial(vec2 at, float focus) {
  float flatness = 1.0 - focus * focus;
  float u = at.x - focus;
  return (focus * u + sqrt(u * u + flatness * at.y * at.y)) / flatness;
}

// Every texture is smooth and repeats. Keeping to its texels' centres, and within its frame, undoes either.
vec4 image(vec2 at) {
  if ((settings.y & ${Flag.Smooth}) == 0) at = floor(at + 0.001) + 0.5;
  at = (settings.y & ${Flag.Repeat}) == 0 ? clamp(at, vec2(0.5), frame.xy - 0.5) : mod(at, frame.xy);
  switch ((settings.y / ${Flag.Unit}) & 15) {
    ${IMAGES.map(imageCase).join("\n")}
  }
  return vec4(0.0);
}

vec4 paint() {
  int source = settings.x;
  vec4 straight = vec4(1.0);
  float coverage = 1.0;
  if (source != ${Source.Solid}) {
    vec2 at = place.xy / place.z;
    if (source == ${Source.Text}) {
      coverage = texelFetch(text, ivec2(at * frame.xy + frame.zw), 0).r;
    } else if (source == ${Source.Image}) {
      straight = image(at * frame.xy);
      coverage = sign(straight.a);
      straight.rgb /= max(straight.a, 1e-6);
    } else {
      straight = ramp(source == ${Source.LinearGradient} ? at.x * 0.5 + 0.5 : radial(at, frame.x));
    }
  }
  vec4 color = clamp(straight * multiplier + offset, 0.0, 1.0);
  return vec4(color.rgb * color.a, color.a) * coverage;
}`;

export const PAINT_FRAGMENT_SHADER = `${PAINT}
void main() {
  result = paint();
}`;

/** A program of its own, because a shader that may discard makes the GPU shade what the stencil would reject. */
export const BLEND_FRAGMENT_SHADER = `${PAINT}
uniform sampler2D backdrop;
uniform int blend;

vec3 overlap(vec4 top, vec4 bottom) {
  vec3 above = top.rgb * bottom.a;
  vec3 below = bottom.rgb * top.a;
  if (blend == 1) return top.rgb * bottom.rgb;
  if (blend == 2) return max(above, below);
  if (blend == 3) return min(above, below);
  if (blend == 4) return abs(above - below);
  if (blend == 6) return top.a * (bottom.a - bottom.rgb);
  vec4 judge = blend == 7 ? bottom : top;
  vec3 lightened = top.a * bottom.a - 2.0 * (bottom.a - bottom.rgb) * (top.a - top.rgb);
  return mix(lightened, 2.0 * top.rgb * bottom.rgb, step(2.0 * judge.rgb, vec3(judge.a)));
}

void main() {
  vec4 top = paint();
  if (top.a == 0.0) discard;
  vec4 bottom = texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0);
  float alpha = top.a + bottom.a * (1.0 - top.a);
  vec3 apart = top.rgb * (1.0 - bottom.a) + bottom.rgb * (1.0 - top.a);
  vec3 color = blend == 5 ? bottom.rgb - top.rgb : apart + overlap(top, bottom);
  result = blend == 9 ? bottom * top.a : vec4(clamp(color, 0.0, alpha), alpha);
}`;
