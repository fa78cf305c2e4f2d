// The GPU's side of `core/graphics/filters`, which says what each does. Pixels are premultiplied, and clear beyond `size`.

export const FILTER_SAMPLERS = ["source", "second", "table"];

/** One triangle that covers the viewport. */
export const FILTER_VERTEX_SHADER = `
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

const COMMON = `
uniform highp sampler2D source, second, table;
uniform vec4 sides;
out vec4 result;
#define size ivec2(sides.xy)
#define HERE ivec2(gl_FragCoord.xy)

bool isInside(ivec2 at) {
  return all(greaterThanEqual(at, ivec2(0))) && all(lessThan(at, size));
}
vec4 pixel(sampler2D image, ivec2 at) {
  return isInside(at) ? texelFetch(image, at, 0) : vec4(0.0);
}
vec4 straight(vec4 color) {
  return color.a == 0.0 ? color : vec4(color.rgb / color.a, color.a);
}
vec4 premultiplied(vec4 color) {
  vec4 within = clamp(color, 0.0, 1.0);
  return vec4(within.rgb * within.a, within.a);
}
`;

/** `box` is the direction, the radius, and the weight of the pixel beyond each end. */
const BLUR = `${COMMON}
uniform vec4 box;

void main() {
  ivec2 direction = ivec2(box.xy);
  int radius = int(box.z);
  float edge = box.w;
  ivec2 reach = direction * (radius + 1);
  vec4 sum = (pixel(source, HERE - reach) + pixel(source, HERE + reach)) * edge;
  for (int tap = -radius; tap <= radius; tap++) sum += pixel(source, HERE + direction * tap);
  result = floor(sum * 255.0 / (float(2 * radius + 1) + 2.0 * edge) + 0.002) / 255.0;
}`;

/** Where a glowing filter's effect goes. */
export enum GlowPlace {
  Behind,
  Inside,
  OnTop,
}

/** `second` is the blurred object, and `table` the filter's palette. */
const GLOW = `${COMMON}
uniform vec4 shape, look;

float level(vec2 shift) {
  vec2 at = vec2(HERE) - shift;
  ivec2 corner = ivec2(floor(at));
  vec2 share = fract(at);
  float upper = mix(pixel(second, corner).a, pixel(second, corner + ivec2(1, 0)).a, share.x);
  float lower = mix(pixel(second, corner + ivec2(0, 1)).a, pixel(second, corner + 1).a, share.x);
  return floor(mix(upper, lower, share.y) * 255.0 + 0.5);
}

void main() {
  vec2 offset = shape.xy;
  bool isBevel = shape.z != 0.0, showsObject = look.y != 0.0;
  int place = int(look.x);
  float index = isBevel ? 255.0 + level(offset) - level(-offset) : level(offset);
  vec4 effect = texelFetch(table, ivec2(index, 0), 0);
  vec4 object = texelFetch(source, HERE, 0);
  vec4 shown = showsObject ? object : vec4(0.0);
  if (place == ${GlowPlace.Behind}) result = shown + effect * (1.0 - object.a);
  else result = effect * (place == ${GlowPlace.Inside} ? object.a : 1.0) + shown * (1.0 - effect.a);
}`;

const COLOR_MATRIX = `${COMMON}
uniform vec4 rows[4];
uniform vec4 offsets;

void main() {
  vec4 color = straight(texelFetch(source, HERE, 0));
  result = premultiplied(color * mat4(rows[0], rows[1], rows[2], rows[3]) + offsets);
}`;

/** A kernel has at most 15 by 15 weights. */
export const KERNEL_VECTORS = 57;

const CONVOLUTION = `${COMMON}
uniform vec4 weights[${KERNEL_VECTORS}];
uniform ivec2 kernel;
uniform float bias;
uniform bool clamps, preservesAlpha;
uniform vec4 outside;

void main() {
  vec4 sum = vec4(bias);
  for (int tap = 0; tap < kernel.x * kernel.y; tap++) {
    ivec2 at = HERE + ivec2(tap % kernel.x, tap / kernel.x) - kernel / 2;
    vec4 color = clamps || isInside(at) ? straight(texelFetch(source, clamp(at, ivec2(0), size - 1), 0)) : outside;
    sum += color * weights[tap >> 2][tap & 3];
  }
  result = premultiplied(vec4(sum.rgb, preservesAlpha ? texelFetch(source, HERE, 0).a : sum.a));
}`;

export const DISPLACEMENT_MODES = ["wrap", "clamp", "ignore", "color"];

/** `second` is the map. `channelX` and `channelY` each pick one channel, and carry the distance of a full step. */
const DISPLACEMENT = `${COMMON}
uniform vec2 mapPoint;
uniform float scale;
uniform vec4 channelX, channelY, outside;
uniform int mode;

vec4 near(vec2 at) {
  vec2 sides = vec2(size);
  return texelFetch(source, ivec2(mode == 0 ? mod(at + 0.5, sides) : clamp(at, vec2(0.0), sides - 1.0)), 0);
}

void main() {
  result = texelFetch(source, HERE, 0);
  ivec2 onMap = ivec2(floor(gl_FragCoord.xy / scale - mapPoint));
  if (any(lessThan(onMap, ivec2(0))) || any(greaterThanEqual(onMap, textureSize(second, 0)))) return;
  vec4 control = straight(texelFetch(second, onMap, 0)) * 255.0 - 128.0;
  vec2 at = vec2(HERE) + vec2(dot(control, channelX), dot(control, channelY));
  vec2 corner = floor(at);
  vec2 share = at - corner;
  if (mode < 2 || isInside(ivec2(floor(at + 0.5)))) {
    vec4 upper = mix(near(corner), near(corner + vec2(1.0, 0.0)), share.x);
    result = mix(upper, mix(near(corner + vec2(0.0, 1.0)), near(corner + 1.0), share.x), share.y);
  } else if (mode == 3) {
    result = premultiplied(outside);
  }
}`;

export const FILTER_SHADERS = {
  blur: BLUR,
  glow: GLOW,
  colorMatrix: COLOR_MATRIX,
  convolution: CONVOLUTION,
  displacement: DISPLACEMENT,
};
