// Meshes an eighth of hub.step, pulled along Z. The caller sets h, reach, cut and axis with -setnumber.
SetFactory("OpenCASCADE");
hub() = ShapeFromFile("hub.step");
If (#hub() != 1)
  Error("hub.step holds %g solids, not one", #hub());
  Abort;
EndIf
Printf("volume %.12g", Mass Volume{hub(0)}) > "volume.txt";

// The pulled beam stands at x = y = axis.
Translate {-axis, -axis, 0} { Volume{hub(0)}; }
box = newv;
Box(box) = {0, 0, 0, cut, cut, cut};
octant() = BooleanIntersection{ Volume{hub(0)}; Delete; }{ Volume{box}; Delete; };
Physical Volume("solid") = {octant()};

// Elements have size h in a sleeve round the pulled beam, from below the crease to past the fillet's end,
// and grow with the distance from it.
Field[1] = MathEval;
Field[1].F = Sprintf("%g + 0.4 * Sqrt(Max(0, Abs(Sqrt(x^2 + y^2) - 1.05) - 0.1)^2 + Max(0, Max(0.65 - z, z - %g))^2)", h, reach + 0.1);
Background Field = 1;
Mesh.MeshSizeMax = 4 * h;
Mesh.MeshSizeFromPoints = 0;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.ElementOrder = 2;
