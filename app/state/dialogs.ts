import { create } from 'zustand';

type DialogName = 'help' | 'examples' | 'recent' | 'link' | 'picture' | 'export';

/** Other programs' files, which have a dialog of their own. */
interface Imports {
  readonly files: readonly File[];
  /** Whether meshes among them are first offered as bodies, and not as parts to fill. */
  readonly asBodies: boolean;
  /** Tells one choice of files from the next. */
  readonly key: number;
}

export const useDialog = create<{ shown?: DialogName; imports?: Imports }>(() => ({}));

export const showDialog = (shown: DialogName | undefined) => useDialog.setState({ shown }, true);

let count = 0;

export const showImports = (files: readonly File[], asBodies: boolean) =>
  useDialog.setState({ imports: { files, asBodies, key: count++ } }, true);

/** Other programs' files. Taking this list from the table of readers would bring that into the first load. */
export const IMPORT_EXTENSIONS = '.3mf .ltcx .obj .wire .csv .tsv .txt .inp .bdf .nas .lat .stl'.split(' ');

export const needsImport = ({ name }: File): boolean =>
  IMPORT_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
