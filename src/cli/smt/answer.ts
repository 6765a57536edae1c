// The answer to a query, and what can be asked about it afterwards.
import { once } from '../../base/collections';
import { expressionValue } from '../../check/expression-value';
import { SmtModel } from '../../formats/smtlib/model';
import type { Scope } from '../../formats/smtlib/scope';
import type { Script } from '../../formats/smtlib/script';
import { refuse, type Sexp } from '../../formats/smtlib/syntax';
import { readTerm } from '../../formats/smtlib/terms';
import { claimOf } from '../../formats/szs';
import type { Model } from '../../logic/model';
import type { Outcome } from '../../search/outcome';

/** For one term of `get-value`. No limit is watched meanwhile. */
const MAX_STEPS = 50_000_000;

const UNUSED_SORT = 'the model lacks this sort, as no assertion uses it';

interface Opened {
  readonly scope: Scope;
  readonly model: SmtModel;
  /** How many symbols have tables. */
  readonly known: number;
}

export class Answer {
  readonly verdict: 'sat' | 'unsat' | 'unknown';
  private readonly opened = once((): Opened => {
    const script = this.read();
    // As in the search, this adds the truth values if a variable needs them.
    const { symbols } = script.problem().signature;
    return {
      scope: script.scope,
      known: symbols.length,
      model: new SmtModel(script.scope, this.outcome.model as Model),
    };
  });

  /** `read` gives the script that the search has read, so that the model's tables fit its signature. */
  constructor(
    readonly outcome: Outcome,
    private readonly read: () => Script,
    private readonly assumptions: readonly string[],
  ) {
    const claim = claimOf(outcome.status);
    this.verdict = claim === 'model' ? 'sat' : claim ? 'unsat' : 'unknown';
  }

  model(at: Sexp): string {
    return this.open(at).model.write();
  }

  elements(sort: Sexp): string {
    const { scope, model } = this.open(sort);
    const elements = model.elementsOf(scope.sorts.resolve(sort));
    return elements.length > 0 ? `(${elements.join(' ')})` : refuse(sort, 'SemanticError', UNUSED_SORT);
  }

  values(terms: readonly Sexp[], at: Sexp): string {
    const { scope, model, known } = this.open(at);
    const pairs = terms.map((term) => {
      const lacking = (): never => refuse(term, 'SemanticError', UNUSED_SORT);
      const expression = readTerm(scope, term);
      const value = expressionValue(
        expression,
        {
          sizeOf: (sort) => model.sizes[sort] ?? lacking(),
          value: (symbol, args) => (symbol.id < known ? model.value(symbol, args) : lacking()),
        },
        { left: MAX_STEPS },
      );
      if (value === undefined) refuse(term, 'InputError', 'this term takes too long to evaluate');
      return `(${term.lexer.textOf(term)} ${model.elementsOf(expression.sort)[value]})`;
    });
    return `(${pairs.join(' ')})`;
  }

  /** All assumptions: the search does not tell which of them it has needed. */
  blamed(at: Sexp): string {
    if (this.verdict !== 'unsat') refuse(at, 'SemanticError', `the last answer is ${this.verdict}`);
    return `(${this.assumptions.join(' ')})`;
  }

  private open(at: Sexp): Opened {
    const reason = this.verdict === 'sat' ? 'rests on a saturation' : `is ${this.verdict}`;
    return this.outcome.model
      ? this.opened()
      : refuse(at, 'SemanticError', `there is no finite model, as the last answer ${reason}`);
  }
}
