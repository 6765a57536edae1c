import type { Problem, Statement } from '../../logic/formula';
import type { Frame } from '../../logic/frame';
import { INDIVIDUALS } from '../../logic/signature';
import type { Tree } from './parser';
import { type Reading, type Role, Translator } from './translator';

/** Collects the statements of a file. One without a label is named after its line. */
export class Statements {
  readonly all: Statement[] = [];
  private hasBuiltIns = false;
  private readonly lineStarts: number[];

  constructor(
    private readonly reading: Reading,
    text: string,
  ) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  /** One of the trees holds. */
  add(trees: readonly Tree[], role: Role): void {
    const translator = new Translator(this.reading, role);
    this.all.push(translator.statement(trees.map((tree) => this.nameOf(tree)).join(' or '), trees));
    this.hasBuiltIns ||= translator.hasBuiltIns;
  }

  private nameOf(tree: Tree): string {
    const isAttributed = ({ name, args }: Tree): boolean =>
      this.reading.notation.roleOf(name) === 'attribute' && args.length === 2;
    for (let rest = tree; isAttributed(rest); rest = rest.args[1]) {
      const { name, args } = isAttributed(rest.args[1]) ? rest.args[1].args[0] : rest.args[1];
      if (name === 'label' && args.length === 1) return args[0].name;
    }
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= tree.start) low = middle;
      else high = middle;
    }
    return `line_${low + 1}`;
  }

  finish(rest: Pick<Frame, 'settings' | 'skipped' | 'usualStart'>): Problem {
    const { vocabulary } = this.reading;
    const { signature } = vocabulary;
    const sorts = vocabulary.finish();
    return {
      signature,
      statements: this.all,
      typed: signature.sorts[0] !== INDIVIDUALS || sorts[0].names.length > 0,
      frame: { sorts, hasBuiltIns: this.hasBuiltIns, ...rest },
    };
  }
}
