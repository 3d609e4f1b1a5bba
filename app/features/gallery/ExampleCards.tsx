import { messageOf, notify } from '../../state/notices.ts';
import { openDesign, reading } from '../../state/open.ts';
import { setOpening } from '../../state/starter.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { CANCELLED } from '../../ui/refusal.ts';
import { EXAMPLES, type Example } from './examples.ts';
import './gallery.css';

/** Each is loaded when it is opened, as some hold meshes. */
const DESIGNS = import.meta.glob<string>('../../../examples/*.json', { query: '?raw', import: 'default' });
const PICTURES = import.meta.glob<string>('../../../examples/thumbnails/*.webp', {
  import: 'default',
  eager: true,
});

async function openExample({ file, name, opening }: Example) {
  const text = DESIGNS[`../../../examples/${file}.json`]();
  const refusal = await reading
    .run(async (api) => api.documents.readDocument(new Blob([await text])))
    .then(({ design }) => {
      setOpening(design, opening);
      return openDesign(design);
    }, messageOf);
  if (refusal && refusal !== CANCELLED) notify(`${name} was not opened. ${refusal}`);
}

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
              <img src={PICTURES[`../../../examples/thumbnails/${example.file}.webp`]} alt="" />
              <strong>{example.name}</strong>
              <span className="hint">{example.about}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
