import { CircleAlert, X } from 'lucide-react';
import { Button } from '../controls/Button.tsx';
import { dismissNotice, useNotice } from '../state/notices.ts';

export function Notices() {
  const message = useNotice((notice) => notice.message);
  if (!message) return null;
  return (
    <div className="notice">
      <CircleAlert size={16} />
      <p role="alert">{message}</p>
      <Button label="Dismiss" icon={X} iconOnly small onClick={dismissNotice} />
    </div>
  );
}
