import { execSync } from 'node:child_process';

/** Tests of the command and of the library run against the bundle, so it must be current. */
export function setup(): void {
  execSync('npm run build', { stdio: 'pipe' });
}
