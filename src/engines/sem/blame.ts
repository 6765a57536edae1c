// Follows the reasons of a clash back to the decisions that it depends on. Those decisions have no
// model together, whatever the others are, so the search may jump over the others.
import type { Budget } from '../../base/budget';
import { IntList } from '../../base/int-list';
import {
  BY_BOUNDS,
  BY_CLAUSE,
  BY_ELIMINATION,
  BY_FACTS,
  BY_NEAR_UNIT,
  BY_READING,
  DECIDED,
  FACT_SIZE,
  FIRST,
  INNER,
  LEVEL,
  NODE,
  NONE,
  PREMISE,
  REASON,
  SECOND,
} from './facts';
import type { Trail } from './trail';

export class Blame {
  /** The levels of the decisions to blame, in no order. */
  readonly levels = new IntList();
  /** All levels up to this one are to blame as well. */
  floor = 0;
  private readonly pending = new IntList();
  private readonly factStamps = new IntList();
  private readonly levelStamps = new IntList();
  private stamp = 0;

  /** `blamed` is told of each cell that had a part in a clash. */
  constructor(
    private readonly trail: Trail,
    private readonly budget: Budget,
    private readonly blamed: (cell: number) => void,
  ) {}

  analyse(): void {
    const { trail, pending } = this;
    const { network, links, valueFacts } = trail;
    const facts = trail.facts.data;
    this.factStamps.reserve(trail.facts.length / FACT_SIZE);
    this.levelStamps.reserve(trail.level + 1);
    this.stamp++;
    this.levels.length = 0;
    this.floor = 0;
    this.follow(trail.clash);
    this.follow(trail.opposed);
    while (pending.length > 0) {
      const fact = pending.data[--pending.length];
      const node = facts[fact + NODE];
      const first = facts[fact + FIRST];
      const second = facts[fact + SECOND];
      this.budget.left -= 2;
      if (node >= network.firstCell && node < network.firstCompound) this.blamed(node);
      switch (facts[fact + REASON]) {
        case DECIDED:
          this.addLevel(facts[fact + LEVEL]);
          break;
        case BY_FACTS:
          this.follow(first);
          this.follow(second);
          break;
        case BY_READING:
          this.follow(first);
          this.followChildren(second, NONE);
          break;
        case BY_NEAR_UNIT: {
          const premise = trail.nearUnits.data[first + PREMISE];
          this.follow(premise);
          this.follow(second);
          this.followChildren(facts[premise + NODE], trail.nearUnits.data[first + INNER]);
          break;
        }
        case BY_CLAUSE:
          for (let i = network.clauseStarts.data[first]; i < network.clauseStarts.data[first + 1]; i++) {
            if (network.literals.data[i] !== second) this.follow(valueFacts[network.literals.data[i] >> 1]);
          }
          break;
        case BY_ELIMINATION:
          for (let i = links.candidateStarts[node]; i < links.candidateStarts[node + 1]; i++)
            this.follow(trail.lossFacts[i]);
          break;
        case BY_BOUNDS:
          this.followBounds(first, fact);
          break;
        default:
          if (second === NONE) this.floor = Math.max(this.floor, facts[fact + LEVEL]);
          for (let i = 0; i < second; i++) this.addLevel(trail.failures.data[first + i]);
      }
    }
  }

  private follow(fact: number): void {
    if (
      fact === NONE ||
      this.trail.facts.data[fact + LEVEL] === 0 ||
      this.factStamps.data[fact / FACT_SIZE] === this.stamp
    )
      return;
    this.factStamps.data[fact / FACT_SIZE] = this.stamp;
    this.pending.push(fact);
  }

  private followChildren(node: number, except: number): void {
    const { childStarts, children } = this.trail.network;
    for (let i = childStarts.data[node]; i < childStarts.data[node + 1]; i++) {
      if (children.data[i] !== except) this.follow(this.trail.valueFacts[children.data[i]]);
    }
  }

  /** All that was known of a comparison and its arguments before the fact. */
  private followBounds(comparison: number, fact: number): void {
    const { trail } = this;
    const { network, values, valueFacts } = trail;
    const followEarlier = (other: number): boolean => {
      if (other < fact) this.follow(other);
      return other < fact;
    };
    if (values[comparison] !== NONE) followEarlier(valueFacts[comparison]);
    for (const [i, child] of network.childrenOf(comparison).entries()) {
      if (values[child] !== NONE && followEarlier(valueFacts[child])) continue;
      const size = network.sizes[network.comparisonAt(comparison).args[i]];
      for (let value = 0; value < size; value++) followEarlier(trail.obstacle(child, value));
      this.budget.left -= size;
    }
  }

  private addLevel(level: number): void {
    if (this.levelStamps.data[level] === this.stamp) return;
    this.levelStamps.data[level] = this.stamp;
    this.levels.push(level);
  }
}
