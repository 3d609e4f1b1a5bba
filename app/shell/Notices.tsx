import { CircleAlert, X } from 'lucide-react';
import { dismissNotice, useNotice, useWarnings, withdrawWarning, type Warning } from '../state/notices.ts';
import { useTasks } from '../state/tasks.ts';
import { Button } from '../ui/Button.tsx';
import { perform } from '../widgets/action.ts';

function Notice({ message, offer, onDismiss }: Omit<Warning, 'topic'> & { onDismiss: () => void }) {
  return (
    <div className="notice">
      <CircleAlert size={16} />
      <div>
        <p role="alert">{message}</p>
        {offer && <Button label={offer.label} variant="outline" small onClick={() => void perform(offer)} />}
      </div>
      <Button label="Dismiss" icon={X} iconOnly small onClick={onDismiss} />
    </div>
  );
}

export function Notices() {
  const message = useNotice((notice) => notice.message);
  const warnings = useWarnings((state) => state.warnings);
  const tasks = useTasks((state) => state.tasks);
  return (
    <>
      {Object.entries(tasks).map(([id, { label, fraction, cancel }]) => (
        <div key={id} className="card task">
          <span role="status">{label}…</span>
          <progress aria-label={label} value={fraction} />
          {cancel && <Button label="Cancel" variant="outline" small onClick={cancel} />}
        </div>
      ))}
      {message && <Notice message={message} onDismiss={dismissNotice} />}
      {warnings.map(({ topic, ...warning }) => (
        <Notice key={topic} {...warning} onDismiss={() => withdrawWarning(topic)} />
      ))}
    </>
  );
}
