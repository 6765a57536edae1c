// An engine on its way through an order of sizes.
import type { Resumable } from '../../base/budget';
import type { GaveUp, Refutation, SizedEngine, SizedVerdict } from '../../engines/engine';
import { covers } from '../sizes/frontier';
import { Lane, type Verdict } from './lane';
import type { SizedSpec } from './spec';

export class SizedLane extends Lane<SizedSpec, SizedEngine> {
  readonly isClimber = this.spec.coversAllSizes && !this.spec.afterStall;
  private steps: Resumable<SizedVerdict> | undefined;
  /** The work at which the attempt at the current sizes ends. */
  private deadline = 0;
  private readonly keptRefutations: Refutation[] = [];

  protected async step(shared: readonly Refutation[]): Promise<Verdict | undefined> {
    const { spec, sizes } = this;
    const refutations = [...(spec.importsRefutations ? shared : []), ...this.keptRefutations];
    const isSettled = sizes && refutations.some((refutation) => covers(refutation, sizes));
    if (!this.steps || isSettled || this.work >= this.deadline) {
      const next = spec.order.next(refutations, this.budget);
      if (next === 'busy') return undefined;
      if (typeof next === 'string')
        return { kind: next === 'exhausted' && spec.coversAllSizes ? 'exhausted' : 'gave-up' };
      this.abandon();
      this.engine ??= await spec.open(this.engineContext());
      this.sizes = next.sizes;
      this.steps = this.engine.search(next.sizes);
      this.deadline = this.work + next.quota;
      this.announce('trying');
    }
    const { done, value: verdict } = this.steps.next();
    if (!done) return undefined;
    this.steps = undefined;
    if (verdict.kind !== 'refuted') return verdict;
    this.announce('refuted');
    if (!spec.exportsRefutations || !spec.importsRefutations) this.keptRefutations.push(verdict.refutation);
    return spec.exportsRefutations ? verdict : undefined;
  }

  /** The order may have other sizes to offer than those at which the engine failed. */
  protected override giveUp(verdict: GaveUp): GaveUp | undefined {
    const { sizes } = this;
    super.giveUp(verdict);
    return verdict.reason && sizes && this.spec.order.avoid(sizes) ? undefined : verdict;
  }

  private abandon(): void {
    this.steps?.return({ kind: 'gave-up' });
    this.steps = undefined;
  }

  override close(): void {
    this.abandon();
    super.close();
  }
}
