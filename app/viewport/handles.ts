import { createRef } from 'react';
import type { SurfaceHandle } from './Surface.tsx';

/** Lets actions reach the picture from outside React. Empty where there is no WebGL2. */
export const surfaceRef = createRef<SurfaceHandle>();
