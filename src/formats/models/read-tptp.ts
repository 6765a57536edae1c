// A model from TPTP formulas: a domain formula for each sort, cells, and definitions.
import type { Problem } from '../../logic/formula';
import { type Table, tabulate } from '../../logic/model';
import type { SortId, Sym } from '../../logic/signature';
import { FinitudeError } from '../error';
import { readTptpOver, type SourceFile } from '../tptp/reader';
import { asDomain, inDeclaredOrder } from './domains';
import { conjunctsOf, interpret, type NamedModel } from './interpret';
import { repairVampire } from './old-vampire';
import { promote, withoutPromotions } from './promotion';

export function readTptpModel(problem: Problem, { path, text }: SourceFile): NamedModel {
  const claims = readTptpOver(problem.signature, { path, text: repairVampire(text) });
  const conjuncts = conjunctsOf(claims);

  const domains = new Map<SortId, Sym[]>();
  for (const { formula } of conjuncts) {
    const domain = asDomain(formula);
    if (!domain || domains.has(domain[0].result)) continue;
    const sort = domain[0].result;
    domains.set(sort, inDeclaredOrder(domain, problem.declarations?.sorts[sort]?.names));
  }
  const promotions = promote(claims.signature, conjuncts, domains);
  const members = claims.signature.sorts.map((name, sort) => {
    const domain = domains.get(sort);
    if (domain) return domain;
    throw new FinitudeError(
      'InputError',
      `${path} gives no domain for ${name}, such as ! [X] : ( X = "0" | X = "1" )`,
    );
  });

  const fixed: Table[] = [];
  for (const [up, { size }] of promotions) fixed[up.id] = tabulate([size], ([element]) => element);
  const plain =
    promotions.size === 0 ? conjuncts : conjuncts.map((conjunct) => withoutPromotions(conjunct, promotions));
  return interpret(claims, plain, members, fixed, path);
}
