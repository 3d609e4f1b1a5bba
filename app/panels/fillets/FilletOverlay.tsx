export const FilletOverlay = () => null;
