import { TriangleAlert } from 'lucide-react';
import { useEffect, useId, useMemo, useState } from 'react';
import { addBody } from '../../../src/design/wall-edits.ts';
import type { ReadOptions } from '../../../src/lattice/import/raw.ts';
import { pause } from '../../../src/render/pace.ts';
import { newJob } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import type { Choices, Outcome, Preview, Questions, Source } from '../../engine/workers/import.ts';
import { showDialog } from '../../state/dialogs.ts';
import { whenSettled } from '../../state/document.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { openDesign, tryRegenerate } from '../../state/open.ts';
import { fillPart } from '../../state/part-edits.ts';
import { showWalls } from '../../state/tools.ts';
import { useJob } from '../../state/use-reply.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog, Figures } from '../../ui/Dialog.tsx';
import { ChoiceEntry } from '../../ui/fields.tsx';
import { formatCount, formatSize } from '../../ui/numbers.ts';
import { CANCELLED, type Refusal } from '../../ui/refusal.ts';
import { MEND } from '../../widgets/action.tsx';
import { CellChoice, ImportFields } from './ImportFields.tsx';
import { SketchView } from './SketchView.tsx';
import '../../ui/dialog-contents.css';
import './import.css';

const MESH_USES = { part: 'A part to fill', body: 'A solid body', edges: 'Beams' };
const MESH_HINTS = {
  part: 'The open design’s cell or foam will fill this part, at a size that suits it.',
  body: 'It joins the open design as it is, and beams that meet it get feet.',
  edges: 'Each edge of the mesh becomes a beam of a new lattice.',
};
type MeshUse = keyof typeof MESH_USES;

/** A radius of this share of the usual beam's length leaves room for fillets at most angles. */
const SLENDERNESS = 0.08;

const radiusFor = ({ usualLength }: Questions, { radius, unit = 1 }: Choices) =>
  usualLength && (radius ?? Number((SLENDERNESS * usualLength * unit).toPrecision(2)));

async function take(outcome: Outcome, use: MeshUse): Promise<Refusal> {
  if ('design' in outcome) return openDesign(outcome.design);
  const place = use === 'body' ? addBody : fillPart;
  const refusal = await whenSettled(() => tryRegenerate((design) => place(design, outcome.part)));
  if (!refusal && use === 'body') showWalls();
  return refusal;
}

interface Reply {
  readonly reading?: ReadOptions;
  /** Left out where the file itself could not be read. */
  readonly choices?: Choices;
  readonly preview?: Preview;
  readonly fault?: string;
}

/** Reads the files, and previews each new set of choices. The work stops with the component. */
function useImport(files: readonly File[], { cell, edges }: ReadOptions, onDone: () => void) {
  const [job] = useState(newJob);
  const id = useId();
  const source = useMemo(() => ({ id, files }), [id, files]);
  const reading = useMemo(() => ({ cell, edges }), [cell, edges]);
  const [asked, setAsked] = useState<{ reading: ReadOptions; questions: Questions }>();
  // Those of the last reading stay on the screen until the next has its own.
  const questions = asked?.questions;
  const [chosen, setChosen] = useState<Choices>({});
  const [reply, setReply] = useState<Reply>({});
  const [isOpening, setOpening] = useState(false);
  const choices = useMemo(
    () => asked && { ...chosen, ...asked.reading, radius: radiusFor(asked.questions, chosen) },
    [asked, chosen],
  );

  useEffect(() => () => job.stop(), [job]);
  const isRead = asked?.reading === reading;
  useEffect(() => {
    const answer =
      isRead && choices
        ? job
            .run((api) => api.import.preview(source, choices))
            .then((preview) =>
              setReply({ reading, choices, preview, fault: preview.fault && messageOf(preview.fault) }),
            )
        : job
            .run((api) => api.import.questions(source, reading))
            .then((questions) => setAsked({ reading, questions }));
    answer.catch(
      (error) => error instanceof Cancelled || setReply({ reading, choices, fault: messageOf(error) }),
    );
  }, [job, source, reading, isRead, choices]);

  const isBusy = isOpening || reply.reading !== reading || reply.choices !== choices;
  const canOpen = isRead && choices !== undefined && !isOpening && (isBusy || !reply.fault);

  /** The dialog gives way to the build, which has its own progress bar and its own Cancel. */
  async function open(use: MeshUse) {
    if (!canOpen) return;
    setOpening(true);
    try {
      const outcome = await job.run<Outcome>((api) => api.import.outcome(source, choices));
      onDone();
      // Taking in a large graph and handing it on each cost a moment. The page answers in between.
      await pause(0);
      const refusal = await take(outcome, use);
      if (refusal && refusal !== CANCELLED) notify(`${files[0].name} was not opened. ${messageOf(refusal)}`);
    } catch (error) {
      if (!(error instanceof Cancelled)) setReply({ reading, choices, fault: messageOf(error) });
    } finally {
      setOpening(false);
    }
  }

  return {
    source,
    questions,
    choices,
    choose: (change: Choices) => setChosen((before) => ({ ...before, ...change })),
    preview: reply.preview,
    fault: isBusy ? undefined : reply.fault,
    isBusy,
    canOpen,
    open,
  };
}

/** Each file is an import of its own, but for two tables: those are the nodes and the struts of one lattice. */
function importsOf(files: readonly File[]): File[][] {
  const tables = files.filter(({ name }) => /\.(csv|tsv|txt)$/i.test(name));
  if (tables.length !== 2) return files.map((file) => [file]);
  return [tables, ...files.filter((file) => !tables.includes(file)).map((file) => [file])];
}

const figuresOf = ({ size, counts }: Preview) => ({
  Size: formatSize(size),
  ...Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, formatCount(count)])),
});

const Notes = ({ preview: { notes } }: { preview: Preview }) => (
  <div className="import-notes">
    <div className="caption">Changed or left out</div>
    {notes.length === 0 ? (
      <p className="hint">Nothing.</p>
    ) : (
      <ul aria-label="Changed or left out" tabIndex={0}>
        {notes.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    )}
  </div>
);

/** A larger lattice is not searched before it is opened, as another worker would have to hold it too. */
const MOST_BEAMS_SEARCHED = 30_000;
/** Fewer are soon fixed one by one. */
const MANY_COLLISIONS = 5;

/** It has a job of its own, so that the import never waits for it. */
function MendHint({ source, choices }: { source: Source; choices: Choices }) {
  const job = useJob();
  const [count, setCount] = useState(0);
  useEffect(() => {
    // Without the hint, the list of problems tells the same a moment later.
    job.run((api) => api.import.collisions(source, choices)).then(setCount, () => undefined);
  }, [job, source, choices]);
  return (
    count >= MANY_COLLISIONS && (
      <p className="import-mend" role="status">
        <MEND.icon size={14} />
        <span>
          Many beams collide. After the import, try <b>Mend</b> in the list of problems.
        </span>
      </p>
    )
  );
}

interface ImportProps {
  files: readonly File[];
  asBodies: boolean;
}

function OneImport({ files, asBodies, onDone }: ImportProps & { onDone: () => void }) {
  const [use, setUse] = useState<MeshUse>(asBodies ? 'body' : 'part');
  const [cell, setCell] = useState<string>();
  const { source, questions, choices, choose, preview, fault, isBusy, canOpen, open } = useImport(
    files,
    { cell, edges: use === 'edges' },
    onDone,
  );
  const isUnread = !questions && fault !== undefined;
  return (
    <Dialog
      open
      onOpenChange={onDone}
      title={`Import ${files.map(({ name }) => name).join(' and ')}`}
      wide={!isUnread}
    >
      <div className="import" data-unread={isUnread} aria-busy={isBusy}>
        <div className="dialog-stack">
          <div className="import-stage">
            {preview && <SketchView sketch={preview.sketch} isFault={preview.fault !== undefined} />}
            {choices && !isBusy && !fault && preview && preview.counts.Beams <= MOST_BEAMS_SEARCHED && (
              <MendHint source={source} choices={choices} />
            )}
            {isBusy && !preview && <p className="hint">Reading…</p>}
            {fault && (
              <p role="alert">
                <TriangleAlert size={16} />
                {fault}
                {preview?.fault && ' The openings are drawn in red.'}
              </p>
            )}
          </div>
          {preview && <Figures figures={figuresOf(preview)} />}
        </div>
        <div className="import-side">
          {questions?.cells && <CellChoice cells={questions.cells} onChoose={setCell} />}
          {(questions?.kind === 'part' || use === 'edges') && (
            <div className="labelled">
              <ChoiceEntry caption="Use as" options={MESH_USES} value={use} onChange={setUse} />
              <p className="hint">{MESH_HINTS[use]}</p>
            </div>
          )}
          {questions && choices && <ImportFields questions={questions} choices={choices} choose={choose} />}
          {preview?.isCut && (
            <p className="hint">
              The beams will be cut where the file’s clipping mesh is. The preview shows them whole.
            </p>
          )}
          {preview && !preview.fault && <Notes preview={preview} />}
          <div className="import-foot">
            {isBusy && <progress aria-label="Reading" />}
            {isUnread && <p className="hint">The open design is as it was.</p>}
            <Button label="Cancel" variant="outline" onClick={onDone} />
            {!isUnread && (
              <Button
                label={
                  questions?.kind !== 'part' ? 'Import' : use === 'body' ? 'Add the body' : 'Fill the part'
                }
                variant="primary"
                aria-disabled={!canOpen}
                onClick={() => void open(use)}
              />
            )}
          </div>
        </div>
      </div>
    </Dialog>
  );
}

/** Goes through the files in turn. */
export default function ImportDialog({ files, asBodies }: ImportProps) {
  const imports = useMemo(() => importsOf(files), [files]);
  const [index, setIndex] = useState(0);
  const next = () => (index + 1 < imports.length ? setIndex(index + 1) : showDialog(undefined));
  return <OneImport key={index} files={imports[index]} asBodies={asBodies} onDone={next} />;
}
