// Closes the solid where the near plane or the section cuts it: marks the pixels whose rays start inside one layer.

bool startsInside(Ray ray) {
  vec3 point = ray.origin + ray.near * ray.direction;
  loadLayer();
  Course course;
  Walk walk = beginWalk(ray, ray.near, course);
  vec3 cell = cellOf(course, walk.voxel);
  bool inside = false;
  while (walk.next != 0 && !inside) {
    ivec4 entry = fetchIntegers(walk.next);
    walk.next = entry.w;
    if (entry.z == 0) break;
    inside = entry.z < 0 ? hubContains(hubAt(-entry.z, cell), point) : beamContains(beamAt(entry.z, cell), point);
  }
  return inside;
}

void main() {
  float stretch;
  Ray ray = pixelRay(stretch);
  float nearPlane = ray.near;
  float far = depthRange.y * stretch;
  clipToSection(ray, far);
  if (ray.near > far || !startsInside(ray)) discard;
  vec3 normal = ray.near > nearPlane ? sectionPlane.xyz : -headingMap[2];
  writeSurface(noHitBefore(ray.near), plainSurface(CAP, normal), stretch);
}
