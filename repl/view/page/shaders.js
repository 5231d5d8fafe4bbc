// The first pass lights the surfaces and notes what each pixel shows. The second draws lines where that changes.

const surfaceShaders = [
  `#version 300 es
  layout(location = 0) in vec3 position;
  layout(location = 1) in vec3 normal;
  layout(location = 2) in vec3 colour;
  layout(location = 3) in uvec2 patchAndSource;
  uniform mat3 turned;
  uniform vec3 offset, scale;
  out vec3 facing;
  out float depth;
  flat out vec3 paint;
  flat out uvec2 names;
  void main() {
    vec3 seen = position * turned + offset;
    gl_Position = vec4(seen * scale, 1.0);
    facing = normal * turned;
    depth = seen.z;
    paint = colour;
    names = patchAndSource + 1u;
  }`,
  `#version 300 es
  precision highp float;
  precision highp int;
  in vec3 facing;
  in float depth;
  flat in vec3 paint;
  flat in uvec2 names;
  uniform uint chosen;
  layout(location = 0) out vec4 shade;
  layout(location = 1) out uvec4 facts;
  void main() {
    vec3 normal = normalize(facing);
    vec3 surface = names.x == chosen ? vec3(0.95, 0.3, 0.6) : paint * paint;
    float light = 0.72 * max(0.0, dot(normal, vec3(-0.42, 0.52, 0.744))) +
                  0.2 * max(0.0, dot(normal, vec3(0.8, -0.1, 0.592))) + 0.26 + 0.08 * normal.y;
    float gloss = 0.14 * pow(max(0.0, dot(normal, vec3(-0.225, 0.278, 0.934))), 64.0);
    shade = vec4(sqrt(light * surface + gloss), 1.0);
    facts = uvec4(names, packSnorm2x16(normal.xy), floatBitsToUint(depth));
  }`,
];

const lineShaders = [
  `#version 300 es
  void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`,
  `#version 300 es
  precision highp float;
  precision highp int;
  uniform sampler2D shades;
  uniform highp usampler2D facts;
  uniform float strength, pixelsPerUnit;
  out vec4 pixel;
  vec3 normalOf(uvec4 seen) {
    vec2 across = unpackSnorm2x16(seen.z);
    return vec3(across, sqrt(max(0.0, 1.0 - dot(across, across))));
  }
  bool lineToward(ivec2 here, ivec2 way) {
    uvec4 a = texelFetch(facts, here, 0);
    uvec4 b = texelFetch(facts, clamp(here + way, ivec2(0), textureSize(facts, 0) - 1), 0);
    if (a.x != b.x || a.x == 0u) return a.x != b.x;
    float depth = pixelsPerUnit * (uintBitsToFloat(b.w) - uintBitsToFloat(a.w));
    return dot(normalOf(a), normalOf(b)) < 0.85 ||
           abs(dot(normalOf(a) + normalOf(b), vec3(way, depth))) > 2.5 + 0.6 * abs(depth);
  }
  void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    bool line = lineToward(here, ivec2(1, 0)) || lineToward(here, ivec2(-1, 0)) ||
                lineToward(here, ivec2(0, 1)) || lineToward(here, ivec2(0, -1));
    pixel = mix(texelFetch(shades, here, 0), vec4(0.1, 0.1, 0.12, 1.0), line ? strength : 0.0);
  }`,
];
