export const Gizmo = () => null;
