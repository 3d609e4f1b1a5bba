// The surface of one layer along each pixel's ray.

void main() {
#ifdef WALLS
  wantsCap = true;
#endif
  float stretch;
  Ray ray = pixelRay(stretch);
  Hit hit = firstHit(ray, depthRange.y * stretch);
  writeSurface(hit, describe(hit, ray), stretch);
}
