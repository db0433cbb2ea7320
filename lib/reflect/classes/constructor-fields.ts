// Follows the arguments of a constructor into the `#private` fields, through variables and the class's own methods.
import { has, NAME, namesIn, seek, skip, withoutCounters } from './code.js';

type Words = readonly string[];

/** Where a value comes from. A `generated` one, such as a serial number or the time, differs between twins. */
type Origin = 'argument' | 'constant' | 'generated';

/** @param members The words of each function in the class, by name. */
export function fieldsSetFromArguments(members: ReadonlyMap<string, Words>): string[] {
  const fields = new Map<string, Origin>();
  const reached = new Set(['constructor']);
  for (const member of reached) {
    const words = withoutCounters(`${members.get(member)?.join(' ') ?? ''} `).split(' ');
    const origins = new Origins(fields);
    words.forEach((word, at) => {
      const isMember = words[at - 1] === '.' && words[at - 2] === 'this';
      const isVariable = isVariableAt(words, at);
      const source = isMember || isVariable ? valueStoredAt(words, at) : undefined;
      if (isVariable && isParameterAt(words, at)) origins.set(word, 'argument');
      if (source && (isVariable ? origins.has(word) || isDeclaredAt(words, at) : word.startsWith('#'))) {
        origins.set(word, origins.of(source));
      }
      const passed = isMember && words[at + 1] === '(' ? words.slice(at + 1, skip(words, at + 1)) : source;
      if (isMember && passed && origins.of(passed) === 'argument') reached.add(source ? `set ${word}` : word);
    });
  }
  const caches = [...members.values()].flatMap(cachesIn);
  return [...fields.keys()].filter((field) => fields.get(field) === 'argument' && !caches.includes(field));
}

/** Code that stores something in a field only after it has looked there. */
const FILLS_IF_EMPTY = [
  'this \\. (\\S+) (?:\\[ [^\\]]+ \\] )?(?:\\?\\?|\\|\\|)= ',
  '(?:!|==) this \\. (\\S+) .* this \\. \\1 = ',
  'this \\. (\\S+) (?:===?|\\?\\?|\\|\\|) .*this \\. \\1 = ',
  'this \\. (\\S+) \\. (?:has|get) \\(.* this \\. \\1 \\. set \\(',
];

/** The fields that a method fills on first use, and whose content it then returns. A constructor may be given one. */
export function cachesIn(method: Words): string[] {
  const code = withoutCounters(` ${method.join(' ')} `);
  const [result = ''] = namesIn(code, '^.* return( .*)');
  const returnsVariable = has(result, `(?:^|,) ${NAME} (?:; )?\\} $`);
  return (has(code, ' throw |(?:return|,) this (?:; )?\\} $') ? [] : FILLS_IF_EMPTY)
    .flatMap((pattern) => namesIn(code, pattern))
    .filter((field) => returnsVariable || result.includes(` this . ${field} `));
}

/** Functions of the language whose result depends only on their arguments. */
const PURE = '^(?:Array|BigInt|Number|Object|String|Math \\. (?!random))';

/** The origins of the fields, and of the variables of one function. */
class Origins {
  private readonly variables = new Map<string, Origin>([['arguments', 'argument']]);

  constructor(private readonly fields: Map<string, Origin>) {}

  has(variable: string): boolean {
    return this.variables.has(variable);
  }

  /** A name that is set in several places keeps the origin that varies most. */
  set(name: string, origin: Origin): void {
    const origins = name.startsWith('#') ? this.fields : this.variables;
    origins.set(name, combined([origin, origins.get(name)]));
  }

  of(expression: Words): Origin {
    return combined(expression.map((_, at) => this.ofWord(expression, at)));
  }

  private ofWord(words: Words, at: number): Origin | undefined {
    const word = words[at];
    if (/^(?:\+\+|--|[-+]=|Symbol)$/.test(word)) return 'generated';
    if (word === 'this' && words[at + 2]?.startsWith('#') && words[at + 3] !== '(') {
      // A field that the constructor has not set may have an initialiser that counts or reads the clock.
      return this.fields.get(words[at + 2]) ?? 'generated';
    }
    if (word !== 'this' && !isVariableAt(words, at)) return undefined;
    let end = at + 1;
    while (words[end] === '.') end += 2;
    const callee = words.slice(at, end).join(' ');
    // An imported function is called as `(0, module.name)(…)`.
    if (words[end] === ')' && words[at - 2] === '0') end++;
    const isNew = words[at - 1] === 'new';
    const isCall = isNew ? callee === 'Date' : words[end] === '(' && !has(callee, PURE);
    const isOnArgument = this.has(word) && callee !== word && !has(callee, ' (?:now|next)$');
    const hasNoInput = (): boolean => words[end] !== '(' || this.of(words.slice(end, skip(words, end))) === 'constant';
    return isCall && !isOnArgument && hasNoInput() ? 'generated' : this.variables.get(word);
  }
}

function combined(origins: readonly (Origin | undefined)[]): Origin {
  return (['generated', 'argument'] as const).find((origin) => origins.includes(origin)) ?? 'constant';
}

const KEYWORD = /^(?:async|await|class|else|function|if|in|instanceof|new|of|return|typeof|void)$/;

function isVariableAt(words: Words, at: number): boolean {
  const isKey = words[at + 1] === ':' && /^[{,]$/.test(words[at - 1]);
  return has(`${words[at]} `, `^${NAME} `) && !KEYWORD.test(words[at]) && !/^\??\.$/.test(words[at - 1]) && !isKey;
}

/** The words of a function start with its parameters. Those of a callback count too, as in `list.forEach((item) => …)`. */
function isParameterAt(words: Words, at: number): boolean {
  const isListed = at < skip(words, 0) || words[at + 1] === '=>' || words[seek(words, at, () => false) + 1] === '=>';
  return isListed && (/^(?:[({[,:]|\.\.\.)$/.test(words[at - 1]) || words[at + 1] === '=>');
}

function isDeclaredAt(words: Words, at: number): boolean {
  return /^(?:const|let|var|[{[,:]|\.\.\.)$/.test(words[at - 1]);
}

/** The expression that is stored in the variable or the field at this index, or in a part of it. */
function valueStoredAt(words: Words, at: number): Words | undefined {
  let end = at + 1;
  while (words[end] === '.' || words[end] === '[') end = words[end] === '.' ? end + 2 : skip(words, end);
  const isAdding = end > at + 1 && /^(?:push|unshift|add|set)$/.test(words[end - 1]) && words[end] === '(';
  if (isAdding) return words.slice(end, skip(words, end));
  if (words.slice(at - 4, at).join(' ') === 'assign ( this .') {
    return words.slice(
      end,
      seek(words, end, () => false),
    );
  }
  if (/^(?:of|in|(?:[-+*|]|\?\?|\|\|)?=)$/.test(words[end])) return expressionAt(words, end + 1);
  if (/^(?:let|var)$/.test(words[at - 1])) return [];
  // It may be inside a pattern that takes a value apart.
  while (/^[,}\]]$/.test(words[end]) && words[(end = seek(words, end, () => false))] !== ')') {
    if (/^(?:=|of)$/.test(words[++end])) return expressionAt(words, end + 1);
  }
  return undefined;
}

function expressionAt(words: Words, start: number): Words {
  // Where semicolons are left out, two operands in a row belong to different statements.
  const startsStatement = (at: number): boolean =>
    /^[\w$#")\]}]/.test(words[at - 1]) &&
    /^[\w$]/.test(words[at]) &&
    !KEYWORD.test(words[at - 1]) &&
    !/^in(?:stanceof)?$/.test(words[at]);
  const end = seek(words, start, (word, at) => word === ',' || word === ';' || startsStatement(at));
  return words.slice(start, end);
}
