import { Download, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { showDialog } from '../../state/dialogs.ts';
import { useDocument } from '../../state/document.ts';
import { messageOf } from '../../state/notices.ts';
import { askToLast, canAskToLast, isLasting, saveNow } from '../../state/storage/autosave.ts';
import { deleteRecord, listRecords, type Listed } from '../../state/storage/records.ts';
import { downloadRecord, openRecord } from '../../state/storage/restore.ts';
import { Button } from '../../ui/Button.tsx';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** Records that hold the same design, as two tabs leave behind, are one entry. The newest is first. */
type Copies = readonly Listed[];

async function loadEntries(): Promise<Copies[]> {
  await saveNow();
  const entries = new Map<string | Blob, Copies>();
  for (const record of await listRecords()) {
    const key = record.fault ? record.id : record.file;
    entries.set(key, [...(entries.get(key) ?? []), record]);
  }
  return [...entries.values()];
}

async function deleteCopies(copies: Copies) {
  for (const { id } of copies) await deleteRecord(id);
}

const STORAGE_NOTES = {
  lasting: 'The browser has agreed not to clear them by itself.',
  passing: 'The browser may also clear them when its disk runs low.',
  refused: 'The browser has not agreed, and may clear them when its disk runs low.',
};

function StorageNote() {
  const [storage, setStorage] = useState<keyof typeof STORAGE_NOTES>();
  useEffect(() => void isLasting().then((lasts) => setStorage(lasts ? 'lasting' : 'passing')), []);
  const ask = async () => setStorage((await askToLast()) ? 'lasting' : 'refused');
  return (
    <div className="storage-note">
      <p className="hint" role="status">
        {storage && STORAGE_NOTES[storage]}
      </p>
      {storage === 'passing' && canAskToLast() && (
        <Button label="Ask it to keep them" variant="outline" small onClick={() => void ask()} />
      )}
    </div>
  );
}

function Entry({ copies, onDelete }: { copies: Copies; onDelete: () => void }) {
  const [record] = copies;
  const [asking, setAsking] = useState(false);
  const isOpen = useDocument(({ work }) => copies.some(({ id }) => id === work));
  const name = record.name || 'Untitled';
  const facts = [
    isOpen && 'Open now',
    record.fault ?? record.summary,
    record.savedAt > 0 && WHEN.format(record.savedAt),
  ];
  function open() {
    showDialog(undefined);
    if (!isOpen) void openRecord(record);
  }
  return (
    <li>
      <button type="button" className="recent-open" onClick={open}>
        <strong>{name}</strong>
        <span className="hint">{facts.filter(Boolean).join(' · ')}</span>
      </button>
      {asking && (
        <Button
          label="Delete for good"
          variant="outline"
          small
          autoFocus
          onClick={onDelete}
          onBlur={() => setAsking(false)}
          onMouseDown={(event) => event.preventDefault()}
        />
      )}
      <Button
        label={`Download ${name}`}
        tip="Download"
        icon={Download}
        iconOnly
        onClick={() => downloadRecord(record)}
      />
      <Button
        label={`Delete ${name}`}
        tip="Delete"
        icon={Trash2}
        iconOnly
        disabled={isOpen}
        onClick={() => setAsking(true)}
      />
    </li>
  );
}

export function RecentList() {
  const [entries, setEntries] = useState<Copies[]>();
  const [fault, setFault] = useState<string>();
  const refresh = (after?: Promise<void>) =>
    void Promise.resolve(after)
      .then(loadEntries)
      .then(setEntries, (error) => setFault(messageOf(error)));
  useEffect(() => refresh(), []);
  return (
    <div className="dialog-stack">
      <p className="hint">
        Each design that you open or change is kept here, in this browser only. Clearing its site data removes
        them, so save a file of what matters.
      </p>
      <StorageNote />
      {fault && <p role="alert">{fault}</p>}
      {entries?.length === 0 && <p>Nothing yet.</p>}
      <ul className="recent">
        {entries?.map((copies) => (
          <Entry
            key={copies[0].id}
            copies={copies}
            onDelete={() => {
              setFault(undefined);
              refresh(deleteCopies(copies));
            }}
          />
        ))}
      </ul>
    </div>
  );
}
