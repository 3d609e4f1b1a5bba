/** Web storage throws when it is full or forbidden. Nothing kept in it is worth failing for. */
type Area = 'localStorage' | 'sessionStorage';

export const slot = (area: Area, key: string) => ({
  read(): string | undefined {
    try {
      return window[area].getItem(key) ?? undefined;
    } catch {
      return undefined;
    }
  },
  /** Tells whether it was kept. */
  write(text: string | undefined): boolean {
    try {
      // An older value must not outlive a failed write.
      window[area].removeItem(key);
      if (text !== undefined) window[area].setItem(key, text);
      return true;
    } catch {
      return false;
    }
  },
});
