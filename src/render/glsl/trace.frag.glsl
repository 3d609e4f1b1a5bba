// The surface of one layer along each pixel's ray.

void main() {
  float stretch;
  Ray ray = pixelRay(stretch);
  Hit hit = firstHitPastChannels(ray, depthRange.y * stretch);
  writeSurface(hit, describe(hit, ray), stretch);
}
