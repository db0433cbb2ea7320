import { nestingOf, type Token, tokensOf } from '../../reflect/classes/tokens.js';
import { isNative, sourceOf } from '../../reflect/functions.js';
import { isObject } from '../../reflect/guards.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { builtInNameOf } from '../../reflect/prototypes.js';

export interface Parameter {
  readonly name?: string;
  /** The field that the constructor stores it in, without a `#`. */
  readonly field?: string;
  /** The keys of a destructured parameter such as `{ repository, clock }`. */
  readonly fields?: readonly Parameter[];
  /** Whether its default is a number, a string or a boolean, which makes it a setting rather than a collaborator. */
  readonly isSetting: boolean;
}

/**
 * The parameters of a class's constructor, read from its source. `length` gives no names, and stops at the first
 * default.
 */
export function parametersOf(type: object): Parameter[] {
  const source = sourceOf(type);
  const tokens = tokensOf(source);
  const isClass = tokens[0].value === 'class';
  let depth = 0;
  const opening = tokens.findIndex((token, index) => {
    const isFound =
      token.value === '(' &&
      (!isClass || (depth === 1 && tokens[index - 1].value === 'constructor' && tokens[index - 2].value !== '.'));
    depth += nestingOf(token);
    return isFound;
  });
  const parameters = opening < 0 ? [] : parseList(tokens.slice(opening + 1));
  // A class with no constructor has its parent's. A compiler adds one that passes on `...arguments` to set up fields.
  const passesOn =
    opening < 0 || (parameters.length === 0 && /super\(\s*\.\.\.|\.apply\(this, ?arguments\)/.test(source));
  if (!passesOn) {
    const body = bodyAfter(tokens.slice(opening));
    return parameters.map((each) => ({
      ...(isClass ? each : withLoweredDefault(each, tokens)),
      field: fieldFor(each, body),
    }));
  }
  const parent: unknown = Object.getPrototypeOf(type);
  return typeof parent === 'function' && !isBuiltIn(parent) ? parametersOf(parent) : [];
}

/**
 * Built-in classes take no collaborators. Node's emitters and streams are recognised as functions that take only
 * options.
 */
function isBuiltIn(type: object): boolean {
  const prototype = peek(type, 'prototype');
  if (isNative(type) || !isObject(prototype) || builtInNameOf(prototype) !== undefined) return true;
  return hasMethod(prototype, 'emit') && /^function \w*\((opts|options)\b/.test(sourceOf(type));
}

/** What follows a list of parameters, up to the brace that closes the function. */
function bodyAfter(tokens: readonly Token[]): readonly Token[] {
  let depth = 0;
  const end = tokens.findIndex((token) => (depth += nestingOf(token)) === 0 && token.value === '}');
  return tokens.slice(0, end + 1);
}

/** Finds `this.field = parameter`. */
function fieldFor({ name }: Parameter, body: readonly Token[]): string | undefined {
  const start = body.findIndex(({ value }, index) => {
    if (value !== 'this') return false;
    const [dot, , equals, stored, end] = body.slice(index + 1, index + 6).map((token) => token.value);
    return dot === '.' && equals === '=' && stored === name && /^([;,})]|this)$/.test(end);
  });
  return start < 0 ? undefined : body[start + 2].value.replace('#', '');
}

/** The items of a list, up to the bracket that closes it. */
function splitList(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if ((depth += nestingOf(token)) < 0 || (depth === 0 && token.value === ';')) break;
    if (depth === 0 && token.value === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/** A rest parameter gets no mock. */
function parseList(tokens: readonly Token[]): Parameter[] {
  return splitList(tokens)
    .filter((item) => item.length > 0 && item[0].value !== '...')
    .map(parseItem);
}

function parseItem(item: readonly Token[]): Parameter {
  const [first] = item;
  if (first.value === '{') return { fields: parseList(item.slice(1)), isSetting: false };
  const equals = item.findIndex(({ value }) => value === '=');
  return {
    name: first.type === 'IdentifierName' ? first.value : undefined,
    isSetting: first.value !== '[' && equals > 0 && isScalar(item.slice(equals + 1)),
  };
}

/** For ES5 a compiler moves a default into the body: `if (size === void 0) { size = 3; }`, or `void 0===t&&(t=3)`. */
function withLoweredDefault(parameter: Parameter, tokens: readonly Token[]): Parameter {
  const { name } = parameter;
  const start = tokens.findIndex(({ value }, index) => {
    if (value !== name || tokens[index + 1]?.value !== '=') return false;
    const before = tokens
      .slice(Math.max(0, index - 6), index)
      .map((token) => token.value)
      .join('');
    return before.includes(`${name}===void0`) || before.includes(`void0===${name}`);
  });
  return start < 0 ? parameter : { name, isSetting: isScalar(splitList(tokens.slice(start + 2))[0]) };
}

/** Whether an expression surely gives a number, a string or a boolean. */
function isScalar(tokens: readonly Token[]): boolean {
  const [first] = tokens;
  // A coverage tool puts its counter in front, as in `(count[0]++, 3)`.
  const inside = first?.value === '(' ? splitList(tokens.slice(1)) : [];
  if (inside.flat().length + inside.length + 1 === tokens.length && inside.length > 0) {
    return isScalar(inside.at(-1) as Token[]);
  }
  if (first?.type === 'TemplateHead' && tokens.at(-1)?.type === 'TemplateTail') return true;
  return tokens.every(
    ({ type, value }) =>
      /^(Numeric|String)Literal|NoSubstitution/.test(type) ||
      /^(true|false|Infinity|NaN|[-+*/%!~|&^()]|\*\*|<<|>>>?)$/.test(value),
  );
}
