// Where a ray comes into the core, it may be inside the lattice at once. The search finds that out on its way.

// A search that begins at this parameter tests its first point.
float cutAt = -NEVER;

// No piece outranks a cut.
Hit cutHit(int item, int piece, vec3 cell) {
  return Hit(cutAt, -NEVER, item, piece, cell);
}

void meetBeam(Beam beam, Ray ray, inout Hit hit) {
  intersectBeam(beam, ray, hit);
  bool isCut = beamContains(beam, ray.origin + ray.near * ray.direction);
  if (all(bvec3(isCut, ray.near <= cutAt, hit.rank > -NEVER))) hit = cutHit(beam.address, ON_BEAM, beam.cell);
}

// The first turn may be spent on the ray of `hubContains`. The loop keeps to one copy of `intersectHub`.
void meetHub(Hub hub, Ray ray, inout Hit hit) {
  vec3 point = ray.origin + ray.near * ray.direction;
  float away = distance(point, hub.center);
  if (all(bvec2(ray.near <= cutAt, away < hub.radius))) hit = cutHit(hub.address, ON_SPHERE, hub.cell);
  bool asks = all(bvec4(ray.near <= cutAt, away < hub.reach, hub.radius > 0.0, hit.rank > -NEVER));
  bool goesOn;
  do {
    Ray sent = ray;
    Hit found = hit;
    if (asks) {
      sent = Ray(point, (hub.center - point) / away, away - hub.reach);
      found = noHitBefore(0.0);
    }
    intersectHub(hub, sent, found);
    bool isCut = all(bvec3(asks, found.item != 0, found.t <= 0.0));
    if (isCut) hit = cutHit(hub.address, ON_SPHERE, hub.cell);
    if (!asks) hit = found;
    goesOn = asks != isCut;
    asks = false;
  } while (goesOn);
}

// The item of a hit on a wall.
const int A_WALL = -1;

// A face of a wall or of a cut: its outward normal, and its least curvature.
#define Face vec4

// A stretch of a ray in which the lattice shows. It is empty if `to` is not after `from`.
struct Passage {
  float from;
  float to;
  Face entry;
  bool endsAtWall; // and then the ray has no more passages
  float wallAt;
  Face wall;
  float next; // where to look for another, or NEVER
};

// Faces that are closer than this coincide.
uniform float slack;
