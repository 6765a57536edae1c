// In the package, this stands for the embedded solver's binary, so that only a run that needs it reads it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export default readFileSync(join(__dirname, 'cadical.wasm'));
