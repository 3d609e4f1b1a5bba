/** A worker of a crew loads the mesher only for an export. */
export { meshHubs } from '../../../src/mesh/hub-shells.ts';
