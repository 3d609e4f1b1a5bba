import { Dialog } from '../controls/Dialog.tsx';
import { openFiles } from '../storage/restore.ts';
import { EXAMPLES, type Example } from './examples.ts';
import './gallery.css';

const DESIGNS = import.meta.glob<string>('../../examples/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const PICTURES = import.meta.glob<string>('../../examples/thumbnails/*.webp', {
  import: 'default',
  eager: true,
});

/** An example comes in as any file does. */
const openExample = ({ file }: Example) =>
  openFiles([new File([DESIGNS[`../../examples/${file}.json`]], `${file}.json`)]);

export default function ExampleCards({ onClose }: { onClose: () => void }) {
  return (
    <Dialog open onOpenChange={onClose} title="Examples" wide>
      <ul className="gallery">
        {EXAMPLES.map((example) => (
          <li key={example.file}>
            <button
              type="button"
              onClick={() => {
                onClose();
                void openExample(example);
              }}
            >
              <img src={PICTURES[`../../examples/thumbnails/${example.file}.webp`]} alt="" />
              <strong>{example.name}</strong>
              <span className="hint">{example.about}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
