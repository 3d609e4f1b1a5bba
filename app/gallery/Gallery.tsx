export const openGallery = (): void => undefined;
export const GalleryDialog = () => null;
