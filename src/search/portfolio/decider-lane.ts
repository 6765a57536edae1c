import type { Resumable } from '../../base/budget';
import type { Decider, Decision } from '../../engines/decider';
import { Lane } from './lane';
import type { DeciderSpec } from './spec';

/** An engine that decides the whole problem. */
export class DeciderLane extends Lane<DeciderSpec, Decider> {
  readonly isClimber = false;
  private steps: Resumable<Decision> | undefined;

  protected async step(): Promise<Decision | undefined> {
    if (!this.steps) {
      this.engine = await this.spec.open(this.engineContext());
      if (!this.engine) return { kind: 'gave-up' };
      this.sizes = this.engine.sizes;
      this.steps = this.engine.decide();
      this.announce('trying');
    }
    const { done, value } = this.steps.next();
    return done ? value : undefined;
  }

  override close(): void {
    this.steps?.return({ kind: 'gave-up' });
    this.steps = undefined;
    super.close();
  }
}
