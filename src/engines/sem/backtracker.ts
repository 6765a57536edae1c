// The search over cells: decide, propagate, and on a clash undo the latest decision that is to blame.
//
// The least number heuristic, for each sort: elements that neither the clauses nor the decisions
// mention are interchangeable. So if a cell fails with one of them as its value, it fails with all of
// them, and by the same decisions.
import type { Resumable } from '../../base/budget';
import { range } from '../../base/collections';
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

/** Values for listed cells, by their position among those. */
type Choices = readonly (readonly [position: number, value: number])[];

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
  /** The decisions up to this level are assumed, and never undone. */
  private root = 0;
  /** If the assumptions have turned out to have no model: those that are to blame, where that is known. */
  culprits: Choices | undefined;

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

  /** Starts over, below these decisions. Returns false if nothing that is wanted is left there. */
  assume(choices: Choices): boolean {
    const { trail, network } = this;
    if (trail.level > 0) trail.backtrack(0);
    this.unfinished = NONE;
    this.culprits = undefined;
    this.propagator.propagate(this.context.budget);
    for (const [position, value] of choices) {
      if (trail.clash !== NONE || this.listed[position] === value) continue;
      this.decide(network.firstCell + position, value);
      this.propagator.propagate(this.context.budget);
    }
    this.root = trail.level;
    return trail.clash === NONE && !(trail.level > 0 && this.listing?.rejects?.(this.listed));
  }

  /** After `assume`: the listed cell that would be split next, with each of its candidates. None if all have values. */
  branches(): Choices {
    const cell = this.chooser.choose(this.largestMentioned());
    const position = cell - this.network.firstCell;
    if (cell === NONE || position >= this.listed.length) return [];
    return range(this.valueCount(cell))
      .filter((value) => this.trail.isCandidate(cell, value))
      .map((value) => [position, value]);
  }

  /** The logarithm of how many ways the candidates leave to fill the listed cells. */
  freedom(): number {
    const counts = this.trail.candidateCounts.subarray(this.network.firstCell);
    this.context.budget.left -= this.listed.length;
    return this.listed.reduce((bits, value, i) => (value === NONE ? bits + Math.log2(counts[i]) : bits), 0);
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
      this.decide(cell, this.isName(cell) ? 1 : trail.leastCandidate(cell));
    }
    return undefined;
  }

  private decide(cell: number, value: number): void {
    this.context.budget.left -= 10;
    this.trail.openLevel();
    this.mention(cell, value);
    this.trail.decide(cell, value);
  }

  private valueCount(cell: number): number {
    return this.network.tables[this.network.heads.data[cell]].valueCount;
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
    if (level <= this.root) {
      if (blame && this.root > 0)
        this.culprits = Array.from(blame.levels.view(), (own) => this.choiceAt(own));
      return false;
    }
    const decision = trail.decisionAt(level);
    const cell = trail.facts.data[decision + NODE];
    const value = trail.facts.data[decision + VALUE];
    trail.backtrack(level - 1);

    const start = trail.failures.length;

    for (let i = 0; blame && i < blame.levels.length; i++)
      if (blame.levels.data[i] < level) trail.failures.push(blame.levels.data[i]);
    const count = blame ? trail.failures.length - start : NONE;
    const last = this.isInterchangeable(cell, value) ? this.valueCount(cell) - 1 : value;
    for (let failed = value; failed <= last; failed++) trail.forbid(cell, failed, BY_FAILURE, start, count);
    if (this.context.variant.split === 'all') this.unfinished = cell;
    return true;
  }

  private choiceAt(level: number): Choices[number] {
    const fact = this.trail.facts.data.subarray(this.trail.decisionAt(level));
    return [fact[NODE] - this.network.firstCell, fact[VALUE]];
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
