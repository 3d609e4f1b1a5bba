/** What surrounds the solids in an AP214 file: the header, the units, and the product that they are the shape of. */
import { list, string, type Entities, type Ref } from './part21.ts';

export const header = (name: string): string =>
  [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION(('A lattice of quadrics'),'2;1');",
    `FILE_NAME(${string(name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Quador','Quador','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;\n',
  ].join('\n');

export const FOOTER = 'ENDSEC;\nEND-ISO-10303-21;\n';

export const parameterSpace = (out: Entities): Ref =>
  out.add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))",
  );

export function addProduct(out: Entities, name: string, solids: readonly Ref[]): void {
  const millimetre = out.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  const radian = out.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
  const steradian = out.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
  const uncertainty = out.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),${millimetre},'distance_accuracy_value','')`,
  );
  const space = out.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT(${list([millimetre, radian, steradian])})REPRESENTATION_CONTEXT('',''))`,
  );
  const origin = out.frame([0, 0, 0], [0, 0, 1], [1, 0, 0]);
  const shape = out.add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',${list([origin, ...solids])},${space})`);

  const application = out.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  out.add(
    `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`,
  );
  const discipline = out.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const product = out.add(`PRODUCT(${string(name)},${string(name)},'',(${discipline}))`);
  out.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  const formation = out.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = out.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = out.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
  out.add(
    `SHAPE_DEFINITION_REPRESENTATION(${out.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
  );
}
