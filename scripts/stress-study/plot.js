/** The study's bar chart, as SVG. */
const [WIDTH, HEIGHT] = [720, 400];
const FRAME = { left: 64, right: 696, top: 64, bottom: 352 };
const BAR = 50;
const COLORS = { meshes: ['#a9c6e8', '#1f5fa8'], ink: '#1f2328', faint: '#59636e', grid: '#e3e7eb' };

const round = (value) => Number(value.toFixed(1));
const text = (x, y, words, attributes = '') =>
  `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${words}</text>`;
const box = (x, y, width, height, fill) =>
  `<rect x="${round(x)}" y="${round(y)}" width="${width}" height="${round(height)}" fill="${fill}"/>`;
const rule = (y, attributes) => `<path d="M${FRAME.left} ${round(y)}H${FRAME.right}" ${attributes}/>`;

/** Each group is `{ label, values }`, with a value for each entry of `legend`. */
export function plot(title, groups, legend) {
  const { left, right, top, bottom } = FRAME;
  const most = Math.ceil(Math.max(...groups.flatMap(({ values }) => values)) + 0.2);
  const yOf = (value) => bottom - ((bottom - top) * value) / most;

  const grid = Array.from({ length: most + 1 }, (_, value) => [
    rule(yOf(value), `stroke="${value === 0 ? COLORS.faint : COLORS.grid}"`),
    text(left - 10, yOf(value) + 4, value, `text-anchor="end" fill="${COLORS.faint}"`),
  ]);
  const bars = groups.flatMap(({ label, values }, group) => {
    const middle = left + ((right - left) * (group + 0.5)) / groups.length;
    return [
      ...values.map((value, mesh) => {
        const x = middle + (mesh - values.length / 2) * BAR;
        return [
          box(x + 1, yOf(value), BAR - 2, bottom - yOf(value), COLORS.meshes[mesh]),
          text(x + BAR / 2, yOf(value) - 7, value.toFixed(2), 'text-anchor="middle"'),
        ];
      }),
      text(middle, bottom + 24, label, 'text-anchor="middle" font-size="14"'),
    ];
  });
  const key = legend.map((words, mesh) => [
    box(right - 210, top + 12 + 22 * mesh, 14, 14, COLORS.meshes[mesh]),
    text(right - 188, top + 24 + 22 * mesh, words),
  ]);
  const upright = `transform="translate(24 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${COLORS.ink}">`,
    `<title>${title}</title>`,
    box(0, 0, WIDTH, HEIGHT, '#fff'),
    text(left, 36, title, 'font-size="17" font-weight="bold"'),
    text(0, 0, 'Largest principal stress / nominal stress', upright),
    grid,
    bars,
    rule(yOf(1), `stroke="${COLORS.ink}" stroke-dasharray="4 4"`),
    key,
    '</svg>\n',
  ]
    .flat(2)
    .join('\n');
}
