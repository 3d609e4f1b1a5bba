import { lazy, Suspense } from 'react';

const GizmoLayer = lazy(async () => ({ default: (await import('./GizmoLayer.tsx')).GizmoLayer }));

export const Gizmo = () => (
  <Suspense>
    <GizmoLayer />
  </Suspense>
);
