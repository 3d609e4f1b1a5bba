/** The bar over the page and the bar under the picture, with their menus. */
import { Axis3d, Menu as MenuIcon } from 'lucide-react';
import { useEffect, useState } from 'react';
import { MAX_TEXT_LENGTH } from '../../src/design/limits.ts';
import { legendOf } from '../../src/render/look.ts';
import { DisplayButton, LegendCard } from '../features/display/DisplayTools.tsx';
import { leaveCloseUp, useCloseUp } from '../state/camera/close-up.ts';
import { IMPORT_EXTENSIONS } from '../state/dialogs.ts';
import { useAppearance, useDisplay } from '../state/display.ts';
import { edit, useDocument } from '../state/document.ts';
import { useIsPictured } from '../state/idle.ts';
import { useMended } from '../state/model.ts';
import { useAutosave } from '../state/storage/autosave.ts';
import { openFiles } from '../state/storage/restore.ts';
import { useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { asOwnGesture } from '../ui/gesture.ts';
import { PHONE, useMedia } from '../ui/browser.ts';
import { ActionButton, FILE_INPUT_ID, perform } from '../widgets/action.tsx';
import { STANDARD_VIEWS } from '../widgets/view-actions.ts';
import { ACTIONS, type ActionId } from './actions.ts';
import type * as MenuModule from './Menu.tsx';

/** The menus load after the first picture. Until then a plain button stands in, which hands on a press or the focus. */
function Menu(props: MenuModule.MenuProps) {
  const { actions, offersThemes, ...button } = props;
  const [met, setMet] = useState<'focus' | 'press'>();
  const [module, setModule] = useState<typeof MenuModule>();
  const isDue = useIsPictured() || met === 'press';
  useEffect(() => {
    if (isDue) void perform({ label: 'Loading the menus', run: () => import('./Menu.tsx').then(setModule) });
  }, [isDue]);
  if (module) return <module.Menu {...props} autoFocus={met === 'focus'} startsOpen={met === 'press'} />;
  return (
    <Button
      {...button}
      aria-haspopup="menu"
      onFocus={() => setMet((before) => before ?? 'focus')}
      onBlur={() => met === 'focus' && setMet(undefined)}
      onPointerDown={() => setMet('press')}
      onClick={() => setMet('press')}
    />
  );
}

const STATUS = { saving: 'Saving…', saved: 'Autosaved', failed: 'Not autosaved' };

const MENU: readonly ActionId[] = ['new', 'recent', 'mend', 'link', 'help'];
/** With the buttons that a phone's bar has no room for. */
const PHONE_MENU: readonly ActionId[] = [
  'new',
  'examples',
  'open',
  'recent',
  'mend',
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
      <Menu label="Menu" icon={MenuIcon} iconOnly actions={isPhone ? PHONE_MENU : MENU} offersThemes />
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
          void openFiles([...(target.files ?? [])], target.hasAttribute('data-bodies'));
          target.removeAttribute('data-bodies');
          // Otherwise choosing the same file again is no change.
          target.value = '';
        }}
      />
    </header>
  );
}

export function ViewBar() {
  const orthographic = useView((view) => view.orthographic);
  const colorByKind = useView((view) => view.colorByKind);
  const isolated = useView((view) => view.isolated);
  const sharp = useDisplay((display) => display.sharp);
  const visit = useCloseUp((closeUp) => closeUp.visit);
  const isMended = useMended((state) => state.mended !== undefined);
  const legend = legendOf(useAppearance());
  return (
    <div className="view-bar">
      {visit && (
        <div className="card isolation">
          <span role="status">
            {isolated === undefined ? 'Close-up' : `Close-up, of hub ${isolated} alone`}
          </span>
          <Button
            label="Back"
            tip="Go back to the view before"
            variant="outline"
            small
            onClick={() => void leaveCloseUp()}
          />
        </div>
      )}
      {isolated !== undefined && !visit && (
        <div className="card isolation">
          <span role="status">Only hub {isolated} is shown</span>
          <ActionButton
            action={ACTIONS.isolate}
            label="Show all"
            icon={undefined}
            tip={undefined}
            variant="outline"
            small
          />
        </div>
      )}
      {isMended && (
        <p className="card isolation preview" role="status">
          Preview of the mend
        </p>
      )}
      {sharp && !isMended && (
        <div className="card isolation">
          <span role="status">Shown without fillets</span>
          <ActionButton
            action={ACTIONS.compare}
            label="Show fillets"
            icon={undefined}
            variant="outline"
            small
          />
        </div>
      )}
      {legend && <LegendCard legend={legend} />}
      <div className="card view-tools" role="group" aria-label="View">
        <ActionButton action={ACTIONS.fit} />
        <Menu label="Views" icon={Axis3d} actions={Object.keys(STANDARD_VIEWS) as ActionId[]} />
        <i className="divider" />
        <ActionButton action={ACTIONS.orthographic} iconOnly role="switch" aria-checked={orthographic} />
        <ActionButton action={ACTIONS.colorByKind} role="switch" aria-checked={colorByKind} />
        <DisplayButton />
      </div>
    </div>
  );
}
