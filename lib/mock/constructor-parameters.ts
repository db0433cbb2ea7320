import tokenize from 'js-tokens';

export interface Parameter {
  readonly name?: string;
  /** The keys that a parameter such as `{ repository, clock }` takes apart. */
  readonly fields?: readonly Parameter[];
  /** Whether its default is a number, a string or a boolean, which is a setting and no collaborator. */
  readonly isSetting: boolean;
}

interface Token {
  readonly type: string;
  readonly value: string;
}

/** The parameters of a class's constructor, read from its source: `length` has no names, and stops at a default. */
export function parametersOf(type: object): Parameter[] {
  const source = Function.prototype.toString.call(type);
  const tokens: Token[] = [...tokenize(source)].filter(
    (token) => !/WhiteSpace|LineTerminator|Comment/.test(token.type),
  );
  const isClass = tokens[0].value === 'class';
  let depth = 0;
  const opening = tokens.findIndex((token, index) => {
    const isFound =
      token.value === '(' &&
      (!isClass || (depth === 1 && tokens[index - 1].value === 'constructor' && tokens[index - 2].value !== '.'));
    depth += nesting(token);
    return isFound;
  });
  const parameters = opening < 0 ? [] : parseList(tokens.slice(opening + 1));
  // A class with no constructor has its parent's. A compiler adds one that passes on `...arguments` to set up fields.
  const passesOn = opening < 0 || (parameters.length === 0 && /super\(\s*\.\.\./.test(source));
  const parent: unknown = Object.getPrototypeOf(type);
  return passesOn && typeof parent === 'function' && parent !== Function.prototype ? parametersOf(parent) : parameters;
}

function nesting({ type, value }: Token): number {
  if (type === 'TemplateHead' || type === 'TemplateTail') return type === 'TemplateHead' ? 1 : -1;
  return type === 'Punctuator' ? Number('([{'.includes(value)) - Number(')]}'.includes(value)) : 0;
}

/** Parses the items of a list, up to the bracket that closes it. A rest parameter gets no mock. */
function parseList(tokens: readonly Token[]): Parameter[] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if ((depth += nesting(token)) < 0) break;
    if (depth === 0 && token.value === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0 && item[0].value !== '...').map(parseItem);
}

function parseItem(item: readonly Token[]): Parameter {
  const [first] = item;
  if (first.value === '{') return { fields: parseList(item.slice(1)), isSetting: false };
  const fallback = item.slice(item.findIndex(({ value }) => value === '=') + 1);
  const isLiteral = ({ type, value }: Token): boolean =>
    /^(Numeric|String)Literal|NoSubstitution/.test(type) || /^(true|false|[-+*/])$/.test(value);
  return {
    name: first.type === 'IdentifierName' ? first.value : undefined,
    isSetting: fallback.length < item.length && fallback.every(isLiteral),
  };
}
