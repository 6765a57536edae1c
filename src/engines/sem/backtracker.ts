// The search over cells: decide, propagate, and on a clash undo the latest decision that is to blame.
//
// The least number heuristic, for each sort: elements that neither the clauses nor the decisions
// mention are interchangeable. So if a cell fails with one of them as its value, it fails with all of
// them, and by the same decisions.
import type { Resumable } from '../../base/budget';
import { type DenseTable, product } from '../../logic/model';
import { BOOLEAN } from '../../logic/signature';
import type { RawModel } from '../../prepare/task';
import type { EngineContext } from '../engine';
import { Blame } from './blame';
import { Chooser, type Listed } from './choice';
import { BY_FAILURE, NODE, NONE, VALUE } from './facts';
import type { Network } from './network';
import { Propagator } from './propagator';
import { Trail } from './trail';

export interface Tally {
  branches: number;
  clashes: number;
}

export class Backtracker {
  /** The current values of the listed cells. */
  readonly listed: Int32Array;
  private readonly trail: Trail;
  private readonly propagator: Propagator;
  private readonly chooser: Chooser;
  private readonly blame: Blame | undefined;
  /** The trail's slots from here on hold, by sort, the largest element that is mentioned. */
  private readonly mentioned: number;
  private readonly breaksSymmetry: boolean;
  /** The cell to split on next, when all its values are tried in turn. */
  private unfinished = NONE;

  constructor(
    private readonly network: Network,
    private readonly context: EngineContext,
    private readonly tally: Tally,
    private readonly listing?: Listed,
  ) {
    const { task, budget, uses, variant } = context;
    const trail = new Trail(network, 1 + task.sorts.length);
    this.trail = trail;
    this.propagator = new Propagator(trail, uses);
    if (variant.split === 'all') this.propagator.quietReason = BY_FAILURE;
    this.chooser = new Chooser(trail, variant.choice, trail.firstSpare, context, listing);
    this.listed = trail.values.subarray(network.firstCell, network.firstCell + (listing?.count ?? 0));
    this.blame = uses('backjumping')
      ? new Blame(trail, budget, (cell) => this.chooser.blamed(cell))
      : undefined;
    this.breaksSymmetry = uses('least-number');
    this.mentioned = trail.firstSpare + 1;
    for (const [sort, { pinned }] of task.sorts.entries()) trail.set(this.mentioned + sort, pinned - 1);
    budget.left -= 4 * network.nodeCount + network.literals.length;
  }

  /** Returns whether it has stopped at a model. */
  *search(): Resumable<boolean> {
    if (this.network.hasEmptyClause) return false;
    for (;;) {
      const found = this.run();
      if (found !== undefined) return found;
      yield;
    }
  }

  /** True at a model, false when none is left, and nothing when the budget is spent. */
  run(): boolean | undefined {
    const { trail, tally } = this;
    const { budget } = this.context;
    while (budget.left > 0) {
      this.propagator.propagate(budget);
      if (trail.clash !== NONE) {
        tally.clashes++;
        if (!this.retreat()) return false;
        continue;
      }
      if (this.listing?.rejects && this.isListedLevel(trail.level) && this.listing.rejects(this.listed)) {
        if (!this.abandonBranch()) return false;
        continue;
      }
      const stays = this.unfinished !== NONE && trail.values[this.unfinished] === NONE;
      const cell = stays ? this.unfinished : this.chooser.choose(this.largestMentioned());
      this.unfinished = NONE;
      if (cell === NONE) return true;
      tally.branches++;
      budget.left -= 10;
      const value = this.isName(cell) ? 1 : trail.leastCandidate(cell);
      trail.openLevel();
      this.mention(cell, value);
      trail.decide(cell, value);
    }
    return undefined;
  }

  private largestMentioned(): number {
    const { slots } = this.trail;
    let result = -1;
    for (let slot = this.mentioned; slot < slots.length; slot++) result = Math.max(result, slots[slot]);
    return result;
  }

  private mention(cell: number, value: number): void {
    const { tables, heads, childStarts, children } = this.network;
    const { args, result } = tables[heads.data[cell]].symbol;
    for (let i = 0; i < args.length; i++) this.raise(args[i], children.data[childStarts.data[cell] + i]);
    if (result !== BOOLEAN) this.raise(result, value);
  }

  private raise(sort: number, element: number): void {
    if (element > this.trail.slots[this.mentioned + sort]) this.trail.set(this.mentioned + sort, element);
  }

  /** Undoes a decision and records that its value fails. Returns false if none is to blame. */
  private retreat(): boolean {
    const { trail, blame } = this;
    let { level } = trail;
    if (blame && level > 0) {
      blame.analyse();
      this.chooser.age();
      level = blame.floor;
      for (let i = 0; i < blame.levels.length; i++) level = Math.max(level, blame.levels.data[i]);
    }
    return this.undoDecision(level, blame?.floor === 0 ? blame : undefined);
  }

  /** Moves on from the current values of the listed cells, for which all decisions are to blame. Returns false if there is none. */
  abandonBranch(): boolean {
    let { level } = this.trail;
    while (!this.isListedLevel(level)) level--;
    return this.undoDecision(level, undefined);
  }

  /** When listing, a name that propagation has left open can be true, which asks nothing of other names. */
  private isName(cell: number): boolean {
    const { firstCell, tables, heads } = this.network;
    return (
      this.listing !== undefined &&
      cell >= firstCell + this.listing.count &&
      tables[heads.data[cell]].symbol.kind === 'predicate'
    );
  }

  private isListedLevel(level: number): boolean {
    const { trail } = this;
    return (
      level === 0 ||
      trail.facts.data[trail.decisionAt(level) + NODE] < this.network.firstCell + this.listed.length
    );
  }

  /** Without `blame`, the failure depends on all earlier decisions. */
  private undoDecision(level: number, blame: Blame | undefined): boolean {
    const { trail } = this;
    if (level === 0) return false;
    const decision = trail.decisionAt(level);
    const cell = trail.facts.data[decision + NODE];
    const value = trail.facts.data[decision + VALUE];
    trail.backtrack(level - 1);

    const start = trail.failures.length;

    for (let i = 0; blame && i < blame.levels.length; i++)
      if (blame.levels.data[i] < level) trail.failures.push(blame.levels.data[i]);
    const count = blame ? trail.failures.length - start : NONE;
    const last = this.isInterchangeable(cell, value)
      ? this.network.tables[this.network.heads.data[cell]].valueCount - 1
      : value;
    for (let failed = value; failed <= last; failed++) trail.forbid(cell, failed, BY_FAILURE, start, count);
    if (this.context.variant.split === 'all') this.unfinished = cell;
    return true;
  }

  /** Whether the value and all above it are mentioned neither so far nor by the cell's own arguments. */
  private isInterchangeable(cell: number, value: number): boolean {
    const { tables, heads, childStarts, children } = this.network;
    const { args, result } = tables[heads.data[cell]].symbol;
    if (!this.breaksSymmetry || result === BOOLEAN || value <= this.trail.slots[this.mentioned + result])
      return false;
    for (let i = 0; i < args.length; i++)
      if (args[i] === result && children.data[childStarts.data[cell] + i] >= value) return false;
    return true;
  }

  readModel(): RawModel {
    const tables = this.network.tables.map(
      ({ firstCell, extents }): DenseTable => ({
        kind: 'dense',
        extents,
        values: this.trail.values.slice(firstCell, firstCell + product(extents)),
      }),
    );
    return { sizes: this.network.sizes, tables };
  }
}
