/** Slicers keep modifiers, negative volumes and support blockers as plain triangles, and mark them in a file of their own. */
import type { Model } from './3mf-model.ts';
import { walkXml, type XmlElement } from './xml.ts';
import type { Archive } from './zip.ts';

/** PrusaSlicer's volumes are runs of an object's triangles. */
const PRUSA = 'Metadata/Slic3r_PE_model.config';
/** In Bambu Studio and OrcaSlicer they are an object's components. */
const BAMBU = 'Metadata/model_settings.config';

// Any other kind stays, so that one we do not know loses no material.
const PRUSA_HELPERS = new Set(['ParameterModifier', 'NegativeVolume', 'SupportBlocker', 'SupportEnforcer']);
const BAMBU_HELPERS = new Set(['modifier_part', 'negative_part', 'support_blocker', 'support_enforcer']);

/** Older files have only the key `modifier`. */
const marksHelper = (metadata: XmlElement): boolean =>
  metadata.text('key') === 'modifier'
    ? metadata.text('value') === '1'
    : metadata.text('key') === 'volume_type' && PRUSA_HELPERS.has(metadata.text('value') ?? '');

/** Takes them out of the model's objects, and counts them. */
export function dropSlicerVolumes(archive: Archive, { objects, auxiliary }: Model): number {
  const found = new Set<XmlElement>();
  for (const path of [PRUSA, BAMBU].filter((each) => archive.has(each)))
    walkXml(archive.read(path), path, (element) => {
      const { name, parent } = element;
      if (name === 'part' && BAMBU_HELPERS.has(element.text('subtype') ?? '')) found.add(element);
      if (name === 'metadata' && parent?.name === 'volume' && marksHelper(element)) found.add(parent);
      return true;
    });

  const byObject = new Map<number, XmlElement[]>();
  for (const volume of found) {
    if (volume.parent?.name !== 'object') continue;
    const id = volume.parent.number('id');
    if (!byObject.get(id)?.push(volume)) byObject.set(id, [volume]);
  }
  let count = 0;
  for (const [id, volumes] of byObject) {
    const object = objects.get(id);
    if (!object) continue;
    const { components, mesh } = object;
    const ids = new Set(volumes.filter(({ name }) => name === 'part').map((part) => part.number('id')));
    for (const component of components.splice(0))
      if (ids.has(component.id)) {
        count++;
        if (!component.path) auxiliary.add(component.id);
      } else components.push(component);

    const isHelper = new Uint8Array(mesh.triangles.length / 3);
    for (const volume of volumes.filter(({ name }) => name === 'volume')) {
      const [first, last] = [volume.number('firstid'), volume.number('lastid')];
      if (first < 0 || first > last || last >= isHelper.length)
        volume.fail(`object ${id} has no triangles ${first} to ${last}`);
      isHelper.fill(1, first, last + 1);
      count++;
    }
    mesh.triangles.splice(0).forEach((vertex, corner) => {
      if (!isHelper[Math.floor(corner / 3)]) mesh.triangles.push(vertex);
    });
  }
  return count;
}
