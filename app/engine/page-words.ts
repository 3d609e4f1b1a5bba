/**
 * The library's messages in the words of the page. The library names a field by its path in the design file, and a
 * hub by its id; the page names a field by its label, and a generated hub by its position. Only an error's text
 * crosses from a worker, so this works on text.
 */
import type { Problem } from '../../src/solid/reports.ts';
import type { Solid } from '../../src/solid/solid.ts';
import { formatNumber } from '../ui/numbers.ts';

/** By path, without indices. The index of a field that ends in a space is an axis. */
const FIELD_LABELS: Readonly<Record<string, string>> = {
  name: 'Design name',
  density: 'Target density',
  radius: 'Beam radius',
  lattice: 'The lattice',
  'lattice.cell': 'The cell',
  'lattice.cellSize': 'Cell size ',
  'lattice.counts': 'Cell count ',
  'lattice.extent': 'Block size ',
  'lattice.spacing': 'Cell size',
  'lattice.seed': 'Seed',
  'lattice.radius': 'Hub radius',
  'lattice.midRadius': 'Mid-beam radius',
  'lattice.radiusGrade': 'The graded radius',
  'lattice.radiusGrade.center': 'Point ',
  'lattice.radiusGrade.distance': 'The grade’s distance',
  'lattice.wrap': 'The wrap',
  'lattice.wrap.innerRadius': 'Inner radius',
  'lattice.wrap.angle': 'Angle',
  'lattice.part': 'The part',
  'lattice.part.size': 'Part size ',
  'lattice.part.radius': 'Part radius',
  'lattice.part.height': 'Part height',
  'lattice.shift': 'Shift ',
  'lattice.turn': 'Turn ',
  'lattice.trim': 'The flush cut',
  'lattice.plates': 'A plate',
  'lattice.plates.thickness': 'Plate thickness',
  'lattice.skin': 'The skin',
  'lattice.skin.thickness': 'Skin thickness',
  'lattice.skin.holes': 'The list of holes',
  'lattice.skin.holes.diameter': 'Hole diameter',
  'lattice.cutout': 'The cutout',
  bodies: 'A body',
  'bodies.shift': 'Body shift ',
  'lattice.hubs': 'A hub',
  'lattice.hubs.center': 'A hub’s position ',
  'lattice.hubs.radius': 'A hub’s radius',
  'lattice.hubs.shift': 'A hub’s move along ',
  'lattice.beams': 'A beam',
  'lattice.beams.midRadius': 'Middle radius',
  fillets: 'The fillet',
  'fillets.default.size': 'Fillet size',
  'fillets.default.radius': 'Fillet radius',
  'fillets.default.beta': 'β',
  'fillets.default.grade': 'The graded fillet size',
  'fillets.default.grade.center': 'Point ',
  'fillets.default.grade.distance': 'The grade’s distance',
  'fillets.angles.beta': 'β',
  'fillets.pairs.beta': 'β',
  'fillets.feet': 'Foot size',
  'fillets.footSizes': 'Foot size',
};

/** A field that has no label goes by that of the nearest field that holds it. */
function labelOf(path: string): string | undefined {
  const steps = path
    .replace(/\[\d+\]/g, '')
    .replace(/edits\.(changedHubs|hubs)/, 'hubs')
    .replace('edits.beams', 'beams')
    .split('.');
  const label = steps
    .map((_, cut) => FIELD_LABELS[steps.slice(0, steps.length - cut).join('.')])
    .find(Boolean);
  const axis = 'XYZ'[Number(/\[(\d)\]$/.exec(path)?.[1])] ?? '';
  return label?.endsWith(' ') ? `${label}${axis}`.trim() : label;
}

/** A cause that starts like this goes on from the field's name. Any other is a sentence by itself. */
const PREDICATE = /^(must|is|has|makes|cannot|repeats|joins|needs|leaves) /;

/** The id of a hub in a tiling, in a foam, or at the cut end of a beam. Other ids were chosen by the user. */
const GENERATED = String.raw`(?:[^"]*@-?\d+,-?\d+,-?\d+|v\d+(?:>v\d+)?)`;
const GENERATED_ID = new RegExp(`"(${GENERATED})"(?=\\W|$)`, 'g');
const BETWEEN_GENERATED = new RegExp(`^between (?:"${GENERATED}" and "[^"]*"|"[^"]*" and "${GENERATED}"), `);
const AT_GENERATED = new RegExp(`meet at "${GENERATED}"`);

/** For a hub whose position is not known. These words follow "hub". Cells are counted from 1. */
function describeHub(id: string): string {
  if (id.includes('>')) return 'at a cut end';
  const [site, cell] = id.split(/@(?=[^@]*$)/);
  if (cell === undefined) return `${id.slice(1)} of the foam`;
  return `${site} of cell (${cell
    .split(',')
    .map((index) => Number(index) + 1)
    .join(', ')})`;
}

/** The page gives a density in percent, and has just shown the one that was asked for. */
const inPercent = (cause: string): string =>
  cause
    .replace(/^[\d.e-]+ is /, 'is ')
    .replace(/, but is .*/, '')
    .replace(/\d[\d.]*(e-\d+)?/g, (fraction) => `${formatNumber(100 * Number(fraction))}%`);

/** An error about a design that was made in the page. Any other text is left as it is. */
export function inPageWords(message: string): string {
  const [, path = '', whole = ''] = /^([a-z][\w.[\]]*): (.*)$/s.exec(message) ?? [];
  const label = labelOf(path);
  if (!label && !/\bhub "/.test(message)) return message;
  const cause =
    path === 'density'
      ? inPercent(whole)
      : whole.replace(BETWEEN_GENERATED, '').replace(AT_GENERATED, 'meet at one hub');
  const sentence = !label ? message : PREDICATE.test(cause) ? `${label} ${cause}` : cause;
  return sentence.replace(GENERATED_ID, (_, id: string) => describeHub(id));
}

/** Generated hubs go by their positions, and their stubs by their numbers, as in the inspector. */
export function problemInPageWords(problem: Problem, { network }: Solid): Problem {
  const { pair } = problem;
  const key = pair && network.keyOf(pair.hub);
  let { message } = problem;
  if (pair && key !== undefined && message.search(GENERATED_ID) >= 0) {
    const farIds = network.links(key).map(({ to }) => network.hub(to).id);
    const [one, two] = pair.toward.map((id) => farIds.indexOf(id) + 1).sort((a, b) => a - b);
    if (one > 0) message = message.replace(/stubs toward "[^"]*" and "[^"]*"/, `stubs ${one} and ${two}`);
  }
  message = message.replace(GENERATED_ID, (_, id: string, at: number, text: string) => {
    const key = network.keyOf(id);
    if (key === undefined) return `${/hub $/i.test(text.slice(0, at)) ? '' : 'hub '}${describeHub(id)}`;
    // No-break spaces keep a position on one line.
    return `(${network
      .hub(key)
      .center.map((x) => formatNumber(x, 2))
      .join(',\u00a0')})`;
  });
  return { ...problem, message };
}
