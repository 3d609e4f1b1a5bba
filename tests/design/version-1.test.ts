/** Designs as version 1 stores them. They must keep giving these solids: add to them, but never change one. */
import { expect, test } from 'vitest';
import { measure } from '../../src/measure/measure.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { buildSolid } from '../../src/solid/solid.ts';

const STORED = {
  edited: `{"version":1,"units":"mm","name":"Edited","lattice":{"kind":"tiled","cell":"bcc","cellSize":[10,11,12],
    "counts":[2,1,1],"radius":0.7,"midRadius":0.6,"edits":{"changedHubs":[{"id":"b@0,0,0","shift":[0.5,0,0],"radius":0.8}],
    "hubs":[{"id":"tip","center":[0,0,-8],"radius":0.5}],"beams":[{"from":"a@0,0,0","to":"tip"}],"removedHubs":["a@2,1,1"],
    "removedBeams":[["a@1,0,0","b@1,0,0"]]}},"fillets":{"default":{"size":0.4},"angles":[{"angle":70.53,"beta":1.4}],
    "pairs":[{"hub":"a@0,0,0","toward":["tip","b@0,0,0"],"beta":null}]}}`,
  wrapped: `{"version":1,"units":"mm","lattice":{"kind":"tiled","cell":{"hubs":[{"id":"o","center":[0,0,0]},
    {"id":"x","center":[1,0,0]},{"id":"y","center":[0,1,0]},{"id":"z","center":[0,0,1]}],"beams":[{"from":"o","to":"x"},
    {"from":"o","to":"y"},{"from":"o","to":"z"}]},"cellSize":[10,10,10],"counts":[3,1,1],"radius":0.6,
    "radiusGrade":{"kind":"axis","axis":"y","to":0.9},"wrap":{"innerRadius":20,"angle":90}},
    "fillets":{"default":{"size":0.7,"grade":{"kind":"point","center":[0,20,0],"distance":25,"to":0.2}}}}`,
  filled: `{"version":1,"units":"mm","lattice":{"kind":"foam","extent":[1,1,1],"spacing":9,"seed":4,"radius":0.2,
    "part":{"kind":"mesh","name":"Wedge","vertices":[0,0,0,30,0,0,0,30,0,0,0,30],"triangles":[0,2,1,0,1,3,0,3,2,1,2,3]}},
    "fillets":{"default":{"beta":2}}}`,
};

test('stored designs open whole, and give the solids that they always gave', () => {
  const facts = Object.entries(STORED).map(([name, text]) => {
    const design = parseDesign(text);
    expect(JSON.parse(serializeDesign(design))).toMatchObject(JSON.parse(text));
    const solid = buildSolid(design);
    expect(solid.problems().map(({ kind }) => kind)).not.toContain('dormant-edit');
    return `${name}: ${solid.hubCount} hubs, ${solid.beamCount} beams, ${measure(solid).volume.toPrecision(6)} mm³`;
  });
  expect(facts).toMatchInlineSnapshot(`
    [
      "edited: 14 hubs, 15 beams, 177.142 mm³",
      "wrapped: 16 hubs, 28 beams, 566.034 mm³",
      "filled: 31 hubs, 58 beams, 55.3968 mm³",
    ]
  `);
});
