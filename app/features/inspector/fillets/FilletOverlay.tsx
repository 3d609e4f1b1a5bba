import { lazy, Suspense } from 'react';
import { useInspector } from '../../../state/inspector.ts';

const Tangencies = lazy(() => import('./Tangencies.tsx'));

export function FilletOverlay() {
  const showPlanes = useInspector((inspector) => inspector.showPlanes);
  return <Suspense>{showPlanes && <Tangencies />}</Suspense>;
}
