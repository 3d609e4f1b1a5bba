// A lattice with walls and cuts. It is searched only in the passages that they leave of a ray.

// Whether a ray that starts inside the lattice is stopped there. One that starts in a wall always is.
bool wantsCap = false;

// What the last hit is, if it is not on the lattice's own surface: a WALL, a CUT or a CAP.
uint faceKind;
Face face;

// The first surface of the walls and of one layer between ray.near and `far`, in what the section leaves.
Hit firstHit(Ray ray, float far) {
  loadLayer();
  float nearPlane = ray.near;
  clipToSection(ray, far);
  float start = ray.near;
  Hit hit = noHitBefore(far);
  faceKind = NOTHING;
  face = Face(0, 0, 1, 0);
  int count = 0;
  bool goesOn;
  do {
    Passage passage = nextPassage(ray, far, count == 0);
    cutAt = mix(-NEVER, passage.from, any(bvec2(wantsCap, passage.from > start)));
    bool isOpen = passage.from < passage.to;
    Hit found = SEARCH(Ray(ray.origin, ray.direction, mix(start, passage.from, isOpen)), mix(-NEVER, passage.to, isOpen));
    // A foot lies on its wall, and wins a tie with it. A beam that touches a wall lies under it.
    bool isBuried = all(bvec3(passage.endsAtWall, found.piece == ON_BEAM, 2.0 * found.t - found.rank > passage.wallAt));
    if (all(bvec2(found.item != 0, found.rank == -NEVER))) {
      hit = Hit(found.t, found.t, found.item, found.piece, found.cell);
      faceKind = CUT;
      face = passage.entry;
    } else if (all(bvec2(found.item != 0, !isBuried))) {
      hit = found;
    } else if (passage.endsAtWall) {
      hit = Hit(passage.wallAt, passage.wallAt, A_WALL, ON_SPHERE, vec3(0));
      faceKind = WALL;
      face = passage.wall;
    }
    ray.near = passage.next;
    count++;
    goesOn = all(bvec3(hit.item == 0, ray.near < far, count < MOST_PASSAGES));
  } while (MOST_PASSAGES > 1 && goesOn);
  if (all(bvec2(faceKind != NOTHING, hit.t <= start))) {
    faceKind = CAP;
    face = Face(start > nearPlane ? sectionPlane.xyz : -headingMap[2], 0);
  }
  return hit;
}
