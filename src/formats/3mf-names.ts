/** The URIs by which a 3MF file names its vocabularies. */
const ROOT = 'http://schemas.microsoft.com/3dmanufacturing';

export const MODEL_RELATIONSHIP = `${ROOT}/2013/01/3dmodel`;
export const CORE = `${ROOT}/core/2015/02`;
export const MATERIALS = `${ROOT}/material/2015/02`;
export const PRODUCTION = `${ROOT}/production/2015/06`;
export const BEAM_LATTICE = `${ROOT}/beamlattice/2017/02`;
export const BALLS = `${ROOT}/beamlattice/balls/2020/07`;
