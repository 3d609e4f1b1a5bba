import { Menu as MenuIcon } from 'lucide-react';
import { useEffect, useState } from 'react';
import { MAX_TEXT_LENGTH } from '../../src/design/limits.ts';
import { edit, useDocument } from '../state/document.ts';
import { useAutosave } from '../state/storage/autosave.ts';
import { IMPORT_EXTENSIONS } from '../state/storage/import-extensions.ts';
import { openFiles } from '../state/storage/restore.ts';
import { asOwnGesture } from '../ui/gesture.ts';
import { PHONE } from '../ui/layout.ts';
import { useMedia } from '../ui/media.ts';
import { FILE_INPUT_ID } from '../widgets/action.ts';
import { ActionButton } from '../widgets/ActionButton.tsx';
import { ACTIONS, type ActionId } from './actions.ts';
import { Menu, ThemeItems } from './Menu.tsx';

const STATUS = { saving: 'Saving…', saved: 'Autosaved', failed: 'Not autosaved' };

const MENU: readonly ActionId[] = ['new', 'recent', 'link', 'help'];
/** With the buttons that a phone's bar has no room for. */
const PHONE_MENU: readonly ActionId[] = [
  'new',
  'examples',
  'open',
  'recent',
  'export',
  'picture',
  'link',
  'help',
];

function DesignName() {
  const name = useDocument((document) => document.design.name ?? '');
  const [draft, setDraft] = useState<string>();
  useEffect(() => {
    document.title = name ? `${name} · Quador` : 'Quador';
  }, [name]);

  function submit() {
    const typed = draft?.trim() ?? name;
    setDraft(undefined);
    if (typed !== name) asOwnGesture(() => edit((design) => ({ ...design, name: typed || undefined })));
  }

  return (
    <input
      className="design-name"
      aria-label="Design name"
      placeholder="Untitled"
      maxLength={MAX_TEXT_LENGTH}
      autoComplete="off"
      spellCheck={false}
      value={draft ?? name}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={submit}
      onKeyDown={({ key, nativeEvent }) => {
        if (key === 'Enter' && !nativeEvent.isComposing) submit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}

export function TopBar() {
  const canUndo = useDocument((document) => document.past.length > 0);
  const canRedo = useDocument((document) => document.future.length > 0);
  const status = useAutosave((autosave) => autosave.status);
  const isPhone = useMedia(PHONE);
  return (
    <header className="top-bar">
      <Menu label="Menu" icon={MenuIcon} iconOnly actions={isPhone ? PHONE_MENU : MENU}>
        <ThemeItems />
      </Menu>
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={24} height={24} />
      <h1>Quador</h1>
      <DesignName />
      <span className="autosave" data-status={status}>
        {status && STATUS[status]}
      </span>
      <ActionButton action={ACTIONS.undo} iconOnly aria-disabled={!canUndo} />
      <ActionButton action={ACTIONS.redo} iconOnly aria-disabled={!canRedo} />
      <i className="divider" />
      {!isPhone && <ActionButton action={ACTIONS.examples} />}
      {!isPhone && <ActionButton action={ACTIONS.open} />}
      <ActionButton action={ACTIONS.save} />
      {!isPhone && <ActionButton action={ACTIONS.export} />}
      <ActionButton action={ACTIONS.screenshot} variant="primary" />
      {!isPhone && <ActionButton action={ACTIONS.picture} iconOnly />}
      <input
        id={FILE_INPUT_ID}
        type="file"
        accept={['.json', ...IMPORT_EXTENSIONS, '.png', 'application/json', 'image/png'].join()}
        multiple
        aria-label="Design file"
        hidden
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again is no change.
          target.value = '';
        }}
      />
    </header>
  );
}
