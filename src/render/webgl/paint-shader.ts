import type { Blend } from "../../core/host/renderer";

/** What a paint takes its colour from. */
export enum Source {
  Solid,
  Image,
  LinearGradient,
  RadialGradient,
  Text,
}

/** The texture units of the paint shader, in the order of `PAINT_SAMPLERS`. Uploads use one of their own. */
export enum Unit {
  Image,
  Paints,
  Ramps,
  Text,
  Backdrop,
  Upload,
}

export const PAINT_SAMPLERS = ["image", "paints", "ramps", "text", "backdrop"];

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

/**
 * A vertex is a position and the number of a paint, so that any mix of paints is one draw call. A paint is a row of
 * five texels: three rows of the projection from the surface to its source, then a colour's multipliers and offsets.
 * The spare fourth numbers of the first three are the source, a gradient's ramp and spread, and its focal point.
 */
export const PAINT_VERTEX_SHADER = `
layout(location = 0) in vec3 vertex;
uniform highp sampler2D paints;
uniform vec4 area;
uniform float level;
out vec3 place;
flat out vec3 settings;
flat out vec4 multiplier;
flat out vec4 offset;

void main() {
  int row = int(vertex.z);
  vec4 u = texelFetch(paints, ivec2(0, row), 0);
  vec4 v = texelFetch(paints, ivec2(1, row), 0);
  vec4 w = texelFetch(paints, ivec2(2, row), 0);
  multiplier = texelFetch(paints, ivec2(3, row), 0);
  offset = texelFetch(paints, ivec2(4, row), 0);
  vec3 point = vec3(vertex.xy, 1.0);
  place = vec3(dot(u.xyz, point), dot(v.xyz, point), dot(w.xyz, point));
  settings = vec3(u.w, v.w, w.w);
  gl_Position = vec4((vertex.xy - area.xy) / area.zw * 2.0 - 1.0, level, 1.0);
}`;

export const PAINT_FRAGMENT_SHADER = `
uniform sampler2D image, ramps, text, backdrop;
uniform int blend;
in vec3 place;
flat in vec3 settings;
flat in vec4 multiplier;
flat in vec4 offset;
out vec4 result;

vec4 tinted(vec4 straight) {
  vec4 color = clamp(straight * multiplier + offset, 0.0, 1.0);
  return vec4(color.rgb * color.a, color.a);
}

vec4 ramp(float position) {
  int code = int(settings.y);
  int spread = code & 3;
  float within = spread == 0 ? position : spread == 1 ? fract(position) : 1.0 - abs(mod(position, 2.0) - 1.0);
  return tinted(texelFetch(ramps, ivec2(clamp(within * 256.0, 0.0, 255.0), code >> 2), 0));
}

vec4 paint() {
  int source = int(settings.x);
  if (source == ${Source.Solid}) return tinted(vec4(1.0));
  vec2 at = place.xy / place.z;
  if (source == ${Source.Text}) return tinted(vec4(1.0)) * texelFetch(text, ivec2(at), 0).r;
  if (source == ${Source.LinearGradient}) return ramp(at.x * 0.5 + 0.5);
  if (source == ${Source.RadialGradient}) {
    float focus = settings.z;
    float flatness = 1.0 - focus * focus;
    float u = at.x - focus;
    return ramp((focus * u + sqrt(u * u + flatness * at.y * at.y)) / flatness);
  }
  vec4 texel = textureLod(image, at, 0.0);
  return texel.a == 0.0 ? texel : tinted(vec4(texel.rgb / texel.a, texel.a));
}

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
  result = top;
  if (blend == 0) return;
  if (top.a == 0.0) discard;
  vec4 bottom = texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0);
  float alpha = top.a + bottom.a * (1.0 - top.a);
  vec3 apart = top.rgb * (1.0 - bottom.a) + bottom.rgb * (1.0 - top.a);
  vec3 color = blend == 5 ? bottom.rgb - top.rgb : apart + overlap(top, bottom);
  result = blend == 9 ? bottom * top.a : vec4(clamp(color, 0.0, alpha), alpha);
}`;
