import { Check, Copy } from 'lucide-react';
import { useEffect, useState } from 'react';
import { whenSettled } from '../../state/document.ts';
import { messageOf } from '../../state/notices.ts';
import { packLink } from '../../state/storage/link.ts';
import { Button } from '../../ui/Button.tsx';
import { copyText } from '../../ui/browser.ts';

/** Mail and chat programs may cut a longer link short. */
const SAFE_LENGTH = 4000;

export function ShareLink() {
  const [link, setLink] = useState<string>();
  const [fault, setFault] = useState<string>();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    whenSettled(packLink).then(
      (fragment) => setLink(new URL(fragment, location.href).href),
      (error) => setFault(messageOf(error)),
    );
  }, []);

  async function copy(text: string) {
    try {
      await copyText(text);
      setCopied(true);
    } catch {
      setFault('The browser did not allow that. Select the link and copy it yourself.');
    }
  }

  return (
    <div className="dialog-stack">
      <p className="hint">The link itself holds the design as it is now. Nothing is uploaded.</p>
      {link && (
        <div className="share-row">
          <label className="field">
            <input aria-label="Link" readOnly value={link} onFocus={({ target }) => target.select()} />
          </label>
          <Button
            label={copied ? 'Copied' : 'Copy'}
            icon={copied ? Check : Copy}
            variant="primary"
            autoFocus
            onClick={() => void copy(link)}
          />
        </div>
      )}
      {link && link.length > SAFE_LENGTH && (
        <p className="hint">
          It has {link.length.toLocaleString('en')} characters, which some mail and chat programs cut short.
        </p>
      )}
      {fault && <p role="alert">{fault}</p>}
    </div>
  );
}
