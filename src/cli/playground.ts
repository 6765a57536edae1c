// Serves the playground to this machine alone. Its files are read at the start, so no request names a path on disk.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { codeOf, FinitudeError } from '../formats/error';
import type { Arguments, PLAYGROUND_OPTIONS } from './options';
import { print } from './output';

const HOST = '127.0.0.1';
const MAX_PORT = 65_535;
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export async function playgroundCommand({ port = 0 }: Arguments<typeof PLAYGROUND_OPTIONS>): Promise<void> {
  if (!Number.isInteger(port) || port < 0 || port > MAX_PORT)
    throw new FinitudeError('UsageError', `--port must be a whole number from 0 to ${MAX_PORT}`);
  const folder = join(__dirname, 'playground');
  if (!existsSync(folder))
    throw new FinitudeError('UsageError', 'this copy of finitude comes without the playground');
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const server = createServer(({ method, url = '' }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404).end();
    else {
      const type = `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`;
      response.writeHead(200, { 'content-type': type, 'x-content-type-options': 'nosniff' }).end(body);
    }
  });
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) =>
      reject(
        new FinitudeError(
          'UsageError',
          `cannot use port ${port} (${codeOf(error)}); give another with --port`,
        ),
      ),
    );
    server.listen(port, HOST, resolve);
  });
  print(
    `The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.\n`,
  );
}
