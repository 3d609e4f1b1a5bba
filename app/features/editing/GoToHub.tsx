import { useEffect, useState } from 'react';
import { messageOf } from '../../state/notices.ts';
import { useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { goToHub } from './commands.ts';
import { useTools } from '../../state/tools.ts';

const close = () => useTools.setState({ asksForHub: false });

export default function GoToHub() {
  const [id, setId] = useState(() => useSelection.getState().items.at(0)?.hub ?? '');
  const [refusal, setRefusal] = useState<string>();
  // The field takes the focus before the dialog can note where it was.
  const [opener] = useState(document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus();
    },
    [opener],
  );

  async function go(keepSelection: boolean) {
    const cause = await goToHub(id, keepSelection).catch(messageOf);
    if (cause) setRefusal(cause);
    else close();
  }
  return (
    <Dialog open onOpenChange={close} title="Go to hub">
      <div className="go-to-hub">
        <label className="field" data-invalid={refusal !== undefined}>
          <input
            aria-label="Hub id"
            aria-invalid={refusal !== undefined}
            autoFocus
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            value={id}
            onFocus={(event) => event.target.select()}
            onChange={(event) => {
              setId(event.target.value);
              setRefusal(undefined);
            }}
            onKeyDown={(event) => event.key === 'Enter' && void go(event.shiftKey)}
          />
        </label>
        <p className="hint" role={refusal && 'alert'}>
          {refusal ?? 'Enter selects the hub. Shift+Enter adds it to the selection.'}
        </p>
        <div className="edit-buttons">
          <Button label="Add to selection" variant="outline" onClick={() => void go(true)} />
          <Button label="Go" variant="primary" onClick={() => void go(false)} />
        </div>
      </div>
    </Dialog>
  );
}
