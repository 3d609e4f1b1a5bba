// A lattice without walls. walls.glsl is the other case.

// The first surface of one layer that the ray enters between ray.near and `far`, in what the section leaves.
Hit firstHit(Ray ray, float far) {
  loadLayer();
  clipToSection(ray, far);
  return SEARCH(ray, far);
}
