import { lazy, Suspense } from 'react';
import { create } from 'zustand';

const ExampleCards = lazy(() => import('./ExampleCards.tsx'));

const useGallery = create(() => ({ open: false }));

export const openGallery = () => useGallery.setState({ open: true });
const closeGallery = () => useGallery.setState({ open: false });

export function GalleryDialog() {
  const open = useGallery((gallery) => gallery.open);
  return <Suspense>{open && <ExampleCards onClose={closeGallery} />}</Suspense>;
}
