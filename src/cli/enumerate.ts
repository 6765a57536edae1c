import { isRefusal } from '../formats/error';
import { claimOf, comment, exitCode, problemName } from '../formats/szs';
import { cpuSeconds } from '../node/limits';
import type { Outcome } from '../search/outcome';
import { modelLimit, settle } from '../search/settings';
import type { Arguments, ENUMERATE_OPTIONS } from './options';
import { firstStatus, print } from './output';
import { searchOptions } from './search-flags';
import { supervise } from './supervise';

export function enumerateCommand(path: string, args: Arguments<typeof ENUMERATE_OPTIONS>): void {
  const name = problemName(path);
  const settings = settle({ ...searchOptions('enumerate', args), cores: 1 });
  const enumeration = {
    limit: modelLimit(settings.limit),
    upToIsomorphism: settings.upToIsomorphism,
    output: { format: args.count ? 'none' : (args['model-format'] ?? 'tptp'), name },
  };
  let total = 0;

  function end({ status, reason, engine }: Outcome): void {
    const isComplete = engine !== undefined;

    if (total === 0 || !claimOf(status)) print(firstStatus(status, name));
    if (reason) print(comment(reason));
    if (args.stats)
      print(
        comment(
          `${engine ? `engine: ${engine}\n` : ''}total: ${(performance.now() / 1000).toFixed(3)} s wall clock, ${cpuSeconds().toFixed(3)} s CPU`,
        ),
      );
    if (total > 0 || !isRefusal(status))
      print(comment(`models: ${total}${isComplete ? '' : ' (incomplete)'}`));
    process.exit(isComplete ? 0 : Math.max(1, exitCode(status)));
  }

  supervise(
    path,
    args,
    { settings, enumeration },
    {
      end,
      batch({ status, count, text }, taken) {
        print((total === 0 ? firstStatus(status, name) : '') + text);
        total += count;
        taken();
      },
    },
  );
}
