// One conversation in SMT-LIB: a response for each command. A command that fails has no effect.
import { version } from '../../../package.json';
import { FinitudeError } from '../../formats/error';
import { smtString } from '../../formats/smtlib/names';
import { assumptionsOf, isQuery } from '../../formats/smtlib/reader';
import { commandName, Script, shapesProblem } from '../../formats/smtlib/script';
import type { Piece } from '../../formats/smtlib/splitter';
import { AssertionStack, STACK_COMMANDS } from '../../formats/smtlib/stack';
import { itemsOf, Lexer, malformed, refuse, type Sexp } from '../../formats/smtlib/syntax';
import { claimOf, oneLine, type Status } from '../../formats/szs';
import { failure, type Outcome } from '../../search/outcome';
import type { Settings } from '../../search/settings';
import { Answer } from './answer';
import { SessionOptions, UNSUPPORTED } from './options';

/** Decides the text of a script. */
export type Decide = (script: string, changes: Partial<Settings>) => Promise<Outcome>;

const OTHER_COMMANDS = /^(get-.*|check-.*|simplify|eval|apply|display|help)$/;
const REASONS: Partial<Record<Status, string>> = {
  Timeout: 'timeout',
  MemoryOut: 'memout',
  User: 'interrupted',
  GaveUp: 'incomplete',
};

export class Session {
  isOver = false;
  private options = new SessionOptions();
  /** An error stands for a command that is valid, but beyond us. */
  private readonly stack = new AssertionStack<Sexp | FinitudeError>();
  /** Of what is in force. It is made anew when that has shrunk, or a command has left it half changed. */
  private script: Script | undefined;
  private answer: Answer | undefined;

  constructor(private readonly decide: Decide) {}

  /** Nothing where the protocol is silent. */
  async respond(piece: Piece): Promise<string | undefined> {
    const wasTalkative = this.options.printsSuccess;
    try {
      const command = new Lexer('input', piece.text).read();
      const name = commandName(command);
      const response = await this.run(name, command);
      return (
        response ?? (this.options.printsSuccess || (name === 'reset' && wasTalkative) ? 'success' : undefined)
      );
    } catch (error) {
      this.script = undefined;
      return errorResponse(error, piece);
    }
  }

  private run(name: string, command: Sexp): Promise<string> | string | undefined {
    if (isQuery(name)) return this.check(assumptionsOf(command));
    if (shapesProblem(name)) return void this.extend(name, command);
    if (STACK_COMMANDS.includes(name)) return void this.move(name, command);
    const operand = (form: string): Sexp => itemsOf(command, `(${name} ${form})`, 2, 2)[1];
    switch (name) {
      case 'set-logic':
      case 'set-info':
        return undefined;
      case 'set-option': {
        const [, key, value] = itemsOf(command, '(set-option :OPTION VALUE)', 3, 3);
        const response = this.options.set(key, value);
        this.stack.keepsDeclarations = this.options.get(':global-declarations') === 'true';
        return response;
      }
      case 'get-option':
        return this.options.get(operand(':OPTION').value);
      case 'get-info':
        return this.info(operand(':FLAG'));
      case 'echo':
        return operand('STRING').kind === 'string'
          ? operand('STRING').value
          : malformed(command, '(echo STRING)');
      case 'get-model':
        return this.lastAnswer(command).model(command);
      case 'get-value':
        return this.lastAnswer(command).values(itemsOf(operand('(TERM...)'), 'a list of terms', 1), command);
      case 'get-model-domain-elements':
        return this.lastAnswer(command).elements(operand('SORT'));
      case 'get-unsat-assumptions':
        return this.lastAnswer(command).blamed(command);
      case 'exit':
        this.isOver = true;
        return undefined;
      default:
        return OTHER_COMMANDS.test(name)
          ? UNSUPPORTED
          : refuse(command, 'SyntaxError', `there is no command ${name}`);
    }
  }

  private commands(): Sexp[] {
    return this.stack.inForce().filter((entry): entry is Sexp => !(entry instanceof FinitudeError));
  }

  private extend(name: string, command: Sexp): void {
    try {
      this.script ??= new Script(this.commands());
      this.script.run(command);
      this.stack.add(command, name);
      this.answer = undefined;
    } catch (error) {
      if (!isBeyondUs(error)) throw error;
      this.stack.add(error, name);
      this.answer = undefined;
      throw error;
    }
  }

  private move(name: string, command: Sexp): void {
    this.stack.run(name, command);
    this.answer = undefined;
    if (name !== 'push') this.script = undefined;
    if (name === 'reset') this.options = new SessionOptions();
  }

  private async check(assumptions: readonly Sexp[]): Promise<string> {
    const commands = this.commands();
    const obstacle = this.stack.inForce().find((entry) => entry instanceof FinitudeError);
    const textOf = (part: Sexp): string => part.lexer.textOf(part);
    const text = [
      ...commands.map(textOf),
      ...assumptions.map((formula) => `(assert ${textOf(formula)})`),
    ].join('\n');
    this.answer = undefined;
    const read = (): Script => {
      const script = new Script(commands);
      for (const formula of assumptions) script.assert(formula);
      return script;
    };
    // A bad assumption is an error of this command.
    if (assumptions.length > 0) read();
    let outcome = await this.decide(text, this.options.settings());
    // What has been left out cannot undo a refutation, but it can spoil a model.
    if (obstacle && claimOf(outcome.status) === 'model')
      outcome = { status: 'Inappropriate', reason: obstacle.reason };
    this.answer = new Answer(outcome, read, assumptions.map(textOf));
    return this.answer.verdict;
  }

  private lastAnswer(command: Sexp): Answer {
    return (
      this.answer ??
      refuse(command, 'SemanticError', 'there has been no check-sat since the assertions changed')
    );
  }

  private info(flag: Sexp): string {
    const reason = (): string => {
      const { verdict, outcome } = this.lastAnswer(flag);
      if (verdict !== 'unknown') refuse(flag, 'SemanticError', `the last answer is ${verdict}`);
      return REASONS[outcome.status] ?? smtString(oneLine(outcome.reason ?? outcome.status));
    };
    const values = new Map<string, () => string | number>([
      [':name', () => '"finitude"'],
      [':version', () => smtString(version)],
      [':authors', () => '"the developers of finitude"'],
      [':error-behavior', () => 'continued-execution'],
      [':assertion-stack-levels', () => this.stack.depth],
      [':reason-unknown', reason],
    ]);
    const value = values.get(flag.value)?.();
    return value === undefined ? UNSUPPORTED : `(${flag.value} ${value})`;
  }
}

function isBeyondUs(error: unknown): error is FinitudeError {
  return (
    error instanceof FinitudeError && (error.status === 'Inappropriate' || error.status === 'InputError')
  );
}

/** On one line, as clients read it so. */
export function errorResponse(error: unknown, piece?: Piece): string {
  if (!(error instanceof FinitudeError && error.place && piece))
    return `(error ${smtString(oneLine(failure(error).reason ?? ''))})`;
  const { line, column } = error.place;
  const where = `line ${piece.line + line - 1} column ${line === 1 ? piece.column + column - 1 : column}`;
  return `(error ${smtString(oneLine(`${where}: ${error.reason}`))})`;
}
