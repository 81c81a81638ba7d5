/** Reads a statement's operands against the forms that the instruction table gives it. */
import { didYouMean } from '../../hardware/common/suggest.ts';
import type { Expression } from '../../hardware/processor/display-list.ts';
import type { ExpressionParser } from './expressions.ts';
import { isCall, syntaxOf } from './instruction-table.ts';
import type { Statement } from './statement.ts';
import { describe, type Token, type Tokens } from './tokens.ts';

export interface OperandList {
  readonly operands: Expression[];
  readonly strings: string[];
  readonly keywords: string[];
  label?: Token;
}

type Kind = 'number' | 'string' | 'label' | 'keyword';

interface Form {
  readonly kinds: readonly Kind[];
  /** These keywords are allowed at each place. */
  readonly choices: readonly (readonly string[])[];
  readonly takesMorePairs: boolean;
}

function kindOf(part: string): Kind {
  if (part.startsWith('"')) return 'string';
  if (part === 'label') return 'label';
  return /^[A-Z][A-Z\d_|]+$/.test(part) ? 'keyword' : 'number';
}

const formsByStatement = new Map<Statement, Form[]>();

function formsOf(statement: Statement): Form[] {
  const forms =
    formsByStatement.get(statement) ??
    statement.forms.map((text) => {
      const parts = text.split(', ').filter((part) => part !== '' && part !== '…');
      const choices = parts.map((part) => (kindOf(part) === 'keyword' ? part.split('|') : []));
      return { kinds: parts.map(kindOf), choices, takesMorePairs: text.endsWith('…') };
    });
  formsByStatement.set(statement, forms);
  return forms;
}

function fits(form: Form, kinds: readonly Kind[]): boolean {
  const extra = kinds.length - form.kinds.length;
  const countFits = extra === 0 || (form.takesMorePairs && extra > 0 && extra % 2 === 0);
  return countFits && kinds.every((kind, place) => kind === (form.kinds[place] ?? 'number'));
}

function kindOfNext(tokens: Tokens, forms: readonly Form[], place: number): Kind {
  const { kind, text } = tokens.next;
  if (kind !== 'word') return kind === 'string' ? 'string' : 'number';
  if (forms.some((form) => form.kinds[place] === 'label')) return 'label';
  const choices = forms.flatMap((form) => form.choices[place] ?? []);
  if (choices.includes(text)) return 'keyword';
  if (choices.length > 0 && !forms.some((form) => form.kinds[place] === 'number')) {
    tokens.fail(
      `Expected one of ${choices.join(', ')}, but found ${describe(tokens.next)}.${didYouMean(text, choices)}`,
    );
  }
  return 'number';
}

function read(tokens: Tokens, parser: ExpressionParser, statement: Statement, signs: boolean): [OperandList, Kind[]] {
  const list: OperandList = { operands: [], strings: [], keywords: [] };
  const kinds: Kind[] = [];
  const forms = formsOf(statement);
  while (!tokens.atStatementEnd && !(isCall(statement) && tokens.sees(')'))) {
    const kind = kindOfNext(tokens, forms, kinds.length);
    kinds.push(kind);
    if (kind === 'number') list.operands.push(parser.parse(signs));
    else if (kind === 'label') list.label = tokens.take();
    else (kind === 'string' ? list.strings : list.keywords).push(tokens.take().text);
    tokens.skip(',');
  }
  return [list, kinds];
}

export function readOperands(tokens: Tokens, parser: ExpressionParser, statement: Statement, name: Token): OperandList {
  const first = tokens.next;
  const termsBefore = parser.terms;
  let found = 0;
  // A minus after a space is a sign in `LINE 0 0 -5 3` and subtracts in `LINE x -5, 0, 1, 1`. The number of operands
  // decides.
  for (const signStartsOperand of isCall(statement) ? [false] : [true, false]) {
    tokens.rewind(first);
    parser.terms = termsBefore;
    const [list, kinds] = read(tokens, parser, statement, signStartsOperand);
    if (formsOf(statement).some((form) => fits(form, kinds))) return list;
    found ||= kinds.length;
  }
  const count = `${found || 'no'} operand${found === 1 ? '' : 's'}`;
  return tokens.fail(`Write this as ${syntaxOf(statement).join(' or ')} (here it has ${count}).`, name);
}
