import { ActionButton } from '../actions/ActionButton.tsx';
import { FILE_INPUT_ID, openFile } from '../actions/files.ts';
import { useDocument } from '../state/document.ts';
import { useProgress } from '../state/model.ts';

function BuildProgress() {
  const fraction = useProgress((progress) => progress.fraction);
  if (fraction === undefined) return null;
  return (
    <progress className="build-progress" aria-label="Building the lattice" value={Math.max(fraction, 0.04)} />
  );
}

export function TopBar() {
  const name = useDocument((document) => document.design.name);
  return (
    <header className="top-bar">
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={24} height={24} />
      <h1>Quador</h1>
      <span className="design-name">{name || 'Untitled'}</span>
      <ActionButton action="open" />
      <ActionButton action="save" />
      <ActionButton action="screenshot" variant="primary" />
      <input
        id={FILE_INPUT_ID}
        type="file"
        accept=".json,application/json"
        aria-label="Design file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void openFile(file);
          // Otherwise choosing the same file again is no change.
          target.value = '';
        }}
      />
      <BuildProgress />
    </header>
  );
}
