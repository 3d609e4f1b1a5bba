/** Other programs' files. Taking this list from the table of readers would bring that into the first load. */
export const IMPORT_EXTENSIONS = ['.3mf', '.ltcx', '.obj', '.wire', '.csv', '.tsv', '.txt', '.stl'];

export const needsImport = ({ name }: File): boolean =>
  IMPORT_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
