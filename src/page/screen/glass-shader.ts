export const VERTEX_SHADER = `#version 300 es
in vec2 aPosition;
out vec2 vPlace;

void main() {
  vPlace = aPosition;
  gl_Position = vec4(2.0 * aPosition.x - 1.0, 1.0 - 2.0 * aPosition.y, 0.0, 1.0);
}`;

/** Spreads each spot's light over the monitor's pixels, in linear light. It adds nothing that changes with time. */
export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec2 vPlace;
out vec4 colour;

uniform sampler2D uLight;
uniform sampler2D uGlow;
uniform vec2 uSpots;
uniform vec2 uPixels;
uniform float uScanLineDepth;
uniform float uMaskDepth;

const float GAMMA = 2.2;
/** The share of a spot's width over which the video rises and falls. */
const float RISE = 0.22;

vec3 lightAt(vec2 spot) {
  return pow(texelFetch(uLight, ivec2(clamp(spot, vec2(0.0), uSpots - 1.0)), 0).rgb, vec3(GAMMA));
}

vec3 alongLine(vec2 spot, float blend) {
  return mix(lightAt(spot), lightAt(spot + vec2(1.0, 0.0)), blend);
}

/** A brighter beam is wider. The top is flattened, since a monitor cannot go above its white. */
vec3 acrossLine(vec3 light, float offCentre) {
  vec3 reach = offCentre / (0.40 + 0.07 * sqrt(light));
  return light * exp(-1.1 * reach * reach * reach * reach);
}

/** The mean light of the spots that one of the monitor's pixels covers, up to four each way. */
vec3 meanLight(vec2 centre, vec2 size) {
  vec2 from = centre - size / 2.0;
  vec2 to = centre + size / 2.0;
  vec3 sum = vec3(0.0);
  for (float y = floor(from.y); y < to.y; y++) {
    for (float x = floor(from.x); x < to.x; x++) {
      vec2 covered = min(vec2(x, y) + 1.0, to) - max(vec2(x, y), from);
      sum += covered.x * covered.y * lightAt(vec2(x, y));
    }
  }
  return sum / (size.x * size.y);
}

void main() {
  vec2 spotsToPixel = uSpots / uPixels;
  if (spotsToPixel.x > 1.01) {
    vec3 mean = meanLight(vPlace * uSpots, min(spotsToPixel, 4.0));
    colour = vec4(max(pow(mean, vec3(1.0 / GAMMA)), texture(uGlow, vPlace).rgb), 1.0);
    return;
  }
  vec2 place = vPlace * uSpots - 0.5;
  vec2 spot = floor(place);
  vec2 past = place - spot;
  vec2 blend = clamp((past - 0.5) / max(spotsToPixel, vec2(RISE, 0.0)) + 0.5, 0.0, 1.0);
  vec3 upper = alongLine(spot, blend.x);
  vec3 lower = alongLine(spot + vec2(0.0, 1.0), blend.x);
  vec3 lines = acrossLine(upper, past.y) + acrossLine(lower, 1.0 - past.y);
  vec3 light = mix(mix(upper, lower, blend.y), lines, uScanLineDepth);

  vec3 stripe = vec3(equal(ivec3(int(gl_FragCoord.x) % 3), ivec3(0, 1, 2)));
  light *= 1.0 + uMaskDepth * (3.0 * stripe - 1.0);
  colour = vec4(max(pow(light, vec3(1.0 / GAMMA)), texture(uGlow, vPlace).rgb), 1.0);
}`;
