export const EditTools = () => null;
