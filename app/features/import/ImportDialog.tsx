import { TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Preview } from '../../engine/workers/import.ts';
import { showDialog } from '../../state/dialogs.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog, Figures } from '../../ui/Dialog.tsx';
import { formatCount, formatSize } from '../../ui/quantities.ts';
import { ImportFields } from './ImportFields.tsx';
import { SketchView } from './SketchView.tsx';
import { useImport } from './use-import.ts';
import '../../ui/dialog-contents.css';
import './import.css';

/** Each file is an import of its own, but for two tables: those are the nodes and the struts of one lattice. */
function importsOf(files: readonly File[]): File[][] {
  const tables = files.filter(({ name }) => /\.(csv|tsv|txt)$/i.test(name));
  if (tables.length !== 2) return files.map((file) => [file]);
  return [tables, ...files.filter((file) => !tables.includes(file)).map((file) => [file])];
}

const figuresOf = ({ size, counts }: Preview) => ({
  Size: formatSize(size),
  ...Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, formatCount(count)])),
});

const Notes = ({ preview: { notes } }: { preview: Preview }) => (
  <div className="import-notes">
    <div className="caption">Changed or left out</div>
    {notes.length === 0 ? (
      <p className="hint">Nothing.</p>
    ) : (
      <ul aria-label="Changed or left out" tabIndex={0}>
        {notes.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    )}
  </div>
);

function OneImport({ files, onDone }: { files: readonly File[]; onDone: () => void }) {
  const { questions, choices, choose, preview, fault, isBusy, canOpen, open } = useImport(files, onDone);
  const isUnread = !questions && fault !== undefined;
  return (
    <Dialog
      open
      onOpenChange={onDone}
      title={`Import ${files.map(({ name }) => name).join(' and ')}`}
      wide={!isUnread}
    >
      <div className="import" data-unread={isUnread} aria-busy={isBusy}>
        <div className="dialog-stack">
          <div className="import-stage">
            {preview && <SketchView sketch={preview.sketch} />}
            {isBusy && !preview && <p className="hint">Reading…</p>}
            {fault && (
              <p role="alert">
                <TriangleAlert size={16} />
                {fault}
              </p>
            )}
          </div>
          {preview && <Figures figures={figuresOf(preview)} />}
        </div>
        <div className="import-side">
          {questions && choices && <ImportFields questions={questions} choices={choices} choose={choose} />}
          {preview && <Notes preview={preview} />}
          <div className="import-foot">
            {isBusy && <progress aria-label="Reading" />}
            {isUnread && <p className="hint">The open design is as it was.</p>}
            <Button label="Cancel" variant="outline" onClick={onDone} />
            {!isUnread && (
              <Button
                label={questions?.kind === 'part' ? 'Fill the part' : 'Import'}
                variant="primary"
                aria-disabled={!canOpen}
                onClick={() => void open()}
              />
            )}
          </div>
        </div>
      </div>
    </Dialog>
  );
}

/** Goes through the files in turn. */
export default function ImportDialog({ files }: { files: readonly File[] }) {
  const imports = useMemo(() => importsOf(files), [files]);
  const [index, setIndex] = useState(0);
  const next = () => (index + 1 < imports.length ? setIndex(index + 1) : showDialog(undefined));
  return <OneImport key={index} files={imports[index]} onDone={next} />;
}
