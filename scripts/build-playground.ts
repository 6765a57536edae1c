// Builds the static page. Returns the files that went into it.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { STYLE } from '../src/draw/page';
import { BROWSER_BUNDLING } from './bundling';

const [SOURCE, TARGET, SAMPLES] = ['src/playground', 'dist/playground', 'tptp-samples'];

export function buildPlayground(): string[] {
  const paths = readdirSync(SAMPLES, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.\w+$/.test(path),
  );
  const samples = paths
    .sort()
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(`${SAMPLES}/${path}`, 'utf8')]);
  const inputs: string[] = [];
  const bundle = (name: string, constants: Record<string, string> = {}): string => {
    const { outputFiles, metafile } = buildSync({
      ...BROWSER_BUNDLING,
      entryPoints: [`${SOURCE}/${name}.ts`],
      define: {
        ...BROWSER_BUNDLING.define,
        SAMPLE_FILES: JSON.stringify(Object.fromEntries(samples)),
        ...constants,
      },
      minify: true,
      legalComments: 'none',
      write: false,
      metafile: true,
    });
    inputs.push(...Object.keys(metafile.inputs));
    return outputFiles[0].text;
  };
  mkdirSync(TARGET, { recursive: true });
  writeFileSync(`${TARGET}/page.js`, bundle('page', { WORKER_SOURCE: JSON.stringify(bundle('worker')) }));
  writeFileSync(`${TARGET}/style.css`, `${STYLE.text}\n${readFileSync(`${SOURCE}/style.css`, 'utf8')}`);
  copyFileSync(`${SOURCE}/index.html`, `${TARGET}/index.html`);
  return inputs;
}
