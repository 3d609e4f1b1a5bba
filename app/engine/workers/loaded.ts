/** A worker never tries a failed import again, so it reports its own death and leaves that to the next. */
export const loaded = <Module>(loading: Promise<Module>): Promise<Module> =>
  loading.catch((error: unknown) => new Promise<never>(() => reportError(error)));
