#version 300 es
// The view from inside a polyhedron whose faces are mirrors. In the hyperboloid a ray is x cosh t + v sinh t.
// It is followed from mirror to mirror, and wherever it passes close to an edge it meets that edge's beam.
precision highp float;
precision highp int;

const int MOST_FACES = 194; // 64 sides, two bases, and every vertex cut off
const int MOST_BOUNCES = 64;
const vec3 CRACK = vec3(0.04, 0.05, 0.08);
const vec4 METRIC = vec4(1, 1, 1, -1);

// The outward normals, with the viewer at the origin, x to the right, y up and z ahead.
uniform vec4 planes[MOST_FACES];
uniform int faces;
uniform int firstPolar;
// At the numbers of two faces: the colour of their edge's beam, and as alpha the width of its crack.
uniform sampler2D beams;
uniform float radius;
uniform float reach;
uniform vec3 fog;
// The pixel that looks straight ahead, and the size of a pixel at the distance 1. Rows count downwards.
uniform vec2 middle;
uniform float pixel;

out vec4 colour;

// How much of a pixel, which is `blur` wide each way, lies within `width` of a line that is `distance` away.
float coverage(float distance, float width, float blur) {
  return clamp((min(width, distance + blur) - max(-width, distance - blur)) / (2.0 * blur), 0.0, 1.0);
}

// The beam between two faces, for a ray that meets the first at x. Its alpha is how much of the pixel it covers.
vec4 beam(int face, int other, vec4 x, vec4 v, float blur) {
  vec4 n = planes[face], m = planes[other];
  float product = dot(n * METRIC, m);
  vec4 across = (m - product * n) * METRIC * inversesqrt(1.0 - product * product);
  float width = max(face, other) < firstPolar ? radius : 0.5 * radius;
  // Seen along the edge, the ray is nearly straight. It passes the edge at the distance `miss`.
  vec2 heading = vec2(dot(v, n * METRIC), dot(v, across));
  float offset = abs(dot(x, across));
  float miss = offset * abs(heading.x) / max(length(heading), 1e-6);
  if (offset > 1.6 * (width + blur)) return vec4(0);

  vec4 paint = texelFetch(beams, ivec2(face, other), 0);
  float facing = sqrt(max(1.0 - miss * miss / (width * width), 0.0));
  facing = mix(0.78, facing, smoothstep(0.0, 2.0, width / blur)) * (0.6 + 0.4 * min(length(heading), 1.0));
  vec3 shaded = paint.rgb * (0.45 + 0.65 * facing) + 0.22 * pow(facing, 12.0);
  float covered = coverage(miss, width, blur);
  float cracked = coverage(miss, 0.45 * paint.a * width, blur) / max(covered, 1e-6);
  return vec4(mix(shaded, CRACK, cracked), covered);
}

void main() {
  vec4 x = vec4(0, 0, 0, 1);
  vec4 v = vec4(normalize(vec3((gl_FragCoord.xy - middle) * vec2(pixel, -pixel), 1)), 0);
  vec3 seen = fog;
  float clear = 1.0; // the share of the pixel that no beam has covered yet
  float travelled = 0.0;
  int face = -1;
  vec4 mirror = vec4(0);
  for (int bounce = 0; bounce < MOST_BOUNCES; bounce++) {
    // One pass finds the edge of this mirror that is nearest to x, and the next mirror.
    vec4 point = x * METRIC, direction = v * METRIC, normal = mirror * METRIC;
    float nearest = 1.0, tanhT = 1.0;
    int other = -1, next = -1;
    for (int i = 0; i < faces; i++) {
      vec4 plane = planes[i];
      float depth = -dot(point, plane), speed = dot(direction, plane), product = dot(normal, plane);
      float sinh2 = depth * depth / max(1.0 - product * product, 1e-20);
      bool isNearer = i != face && sinh2 < nearest;
      nearest = isNearer ? sinh2 : nearest;
      other = isNearer ? i : other;
      bool isSooner = i != face && speed > 0.0 && depth < tanhT * speed;
      tanhT = isSooner ? depth / speed : tanhT;
      next = isSooner ? i : next;
    }

    float blur = 0.6 * pixel * sinh(travelled) + 1e-9;
    if (face >= 0 && other >= 0 && sqrt(nearest) < 1.6 * (radius + blur)) {
      vec4 met = beam(face, other, x, v, blur);
      met.a *= smoothstep(radius, 5.0 * radius, travelled); // one can see out of a beam
      float left = 1.0 - travelled / reach;
      float visible = left * left * (2.5 - 1.5 * left) * min(float(MOST_BOUNCES - bounce) / 24.0, 1.0);
      seen += clear * met.a * visible * (met.rgb - fog);
      clear *= 1.0 - met.a;
    }

    tanhT = clamp(tanhT, 0.0, 0.99999);
    travelled += atanh(tanhT);
    if (next < 0 || clear < 0.02 || travelled >= reach) break;
    float coshT = inversesqrt(1.0 - tanhT * tanhT);
    vec4 reached = coshT * (x + tanhT * v);
    v = coshT * (v + tanhT * x);
    x = reached;
    face = next;
    mirror = planes[next];
    v -= 2.0 * dot(v * METRIC, mirror) * mirror;
  }
  colour = vec4(seen, 1);
}
