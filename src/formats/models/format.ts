export const MODEL_FORMATS = ['tptp', 'fi', 'vampire', 'mace4', 'table', 'json', 'none'] as const;

export type ModelFormat = (typeof MODEL_FORMATS)[number];
