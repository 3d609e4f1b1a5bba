let resolve: () => void;

/** Slow work waits for this, to leave the network and the processor to the first picture. */
export const firstPicture = new Promise<void>((settle) => (resolve = settle));

/** Once the lattice has been drawn, or it is clear that it will not be. */
export const endWaitForPicture = () => resolve();
