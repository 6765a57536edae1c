// A script as one problem: what is asserted at its first `check-sat`, or else at its end.
import type { Problem } from '../../logic/formula';
import type { SourceFile } from '../tptp/reader';
import { commandName, Script, shapesProblem } from './script';
import { AssertionStack, STACK_COMMANDS } from './stack';
import { itemsOf, Lexer, refuse, type Sexp } from './syntax';

const WITHOUT_EFFECT = /^(set-(logic|info|option)|get-.*|echo|simplify|eval|display)$/;

export function readSmtlib({ path, text }: SourceFile): Problem {
  const lexer = new Lexer(path, text);
  const stack = new AssertionStack<Sexp>();
  const queries: Sexp[] = [];
  while (!lexer.at('end')) {
    const command = lexer.read();
    const name = commandName(command);
    if (name === 'exit') break;
    if (isQuery(name)) queries.push(command);
    else if (queries.length > 0) continue;
    else if (STACK_COMMANDS.includes(name)) stack.run(name, command);
    else if (shapesProblem(name)) stack.add(command, name);
    else if (!WITHOUT_EFFECT.test(name)) refuse(command, 'SyntaxError', `there is no command ${name}`);
    else if (name === 'set-option' && command.items[1]?.value === ':global-declarations')
      stack.keepsDeclarations = command.items[2]?.value === 'true';
  }
  const script = new Script(stack.inForce());
  for (const assumption of queries.slice(0, 1).flatMap(assumptionsOf)) script.assert(assumption);
  const remark = `this is about the first of ${queries.length} queries; finitude smt answers them all`;
  return { ...script.problem(), remarks: queries.length > 1 ? [remark] : [] };
}

export function isQuery(name: string): boolean {
  return name === 'check-sat' || name === 'check-sat-assuming';
}

/** Z3 also takes them directly after `check-sat`. */
export function assumptionsOf(query: Sexp): readonly Sexp[] {
  if (query.items[0].value === 'check-sat') return query.items.slice(1);
  return itemsOf(itemsOf(query, '(check-sat-assuming (FORMULA...))', 2, 2)[1], 'a list of formulas');
}
