// Skips along the open channels of a tiling. tracer.ts has the idea, and chooses these.
struct Channel {
  vec3 period; // a translation under which the tiling repeats
  float sidestep; // how far across the channel a ray may drift between two looks
  // The box in which it does repeat, from the focus.
  vec3 low;
  vec3 high;
};

uniform Channel givenChannel;

// A look is a little longer than a period, as a ray that drifts meets a surface a little later each time.
const float PERIODS_IN_LOOK = 1.25;

// As `search`. For a ray that follows no channel, the loop makes one search of its whole length.
Hit searchPastChannels(Ray ray, float far) {
  Channel channel = givenChannel;
  float period = length(channel.period);
  float look = PERIODS_IN_LOOK * period;
  vec2 core = crossBox(channel.low, channel.high, ray);
  float lastLook = min(core.y, far) - look;
  float leap = channel.sidestep * period / max(length(cross(channel.period, ray.direction)), 1e-9 * period);

  // Nothing is hit before `clear`. If the search begins later, it is a look ahead.
  float clear = ray.near;
  float firstLookEnd = max(core.x, ray.near) + look;
  float end = min(leap, lastLook - firstLookEnd) > look ? firstLookEnd : far;
  Hit hit = noHitBefore(far);
  bool goesOn;
  do {
    bool looksAhead = ray.near > clear;
    hit = search(ray, end);
    bool missed = hit.item == 0;
    // A hit ahead may not be the first. Where hand edits have left a gap, a miss says nothing of other cells.
    bool isTrusted = any(bvec2(!looksAhead, all(bvec2(missed, !metReplaced))));
    goesOn = any(bvec2(!isTrusted, all(bvec2(missed, end < far))));
    clear = mix(clear, end, isTrusted);
    leap = float(!metReplaced) * min(mix(0.25 * (ray.near - clear), leap, isTrusted), lastLook - clear);
    ray.near = clear + step(look, leap) * leap;
    end = mix(far, ray.near + look, leap >= look);
  } while (goesOn);
  return hit;
}

#undef SEARCH
#define SEARCH searchPastChannels
