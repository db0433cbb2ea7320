import { isNative, sourceOf } from './functions.js';
import { nestingOf, type Token, tokensOf } from './tokens.js';

// What TypeScript, esbuild, Babel and SWC turn a private field into for older targets.
const LOWERED_FIELD =
  /(?:__privateAdd|_classPrivateFieldInitSpec|_class_private_field_init)\)?\(this,(?! ?\w+_instances\))|\b_\w+\.set\(this,/;

// In their loose mode, Babel and SWC define a hidden property, which for a private method is not writable.
const LOOSELY_LOWERED_FIELD = /Object\.defineProperty\(this, ?_\w+, ?\{\s*writable: ?true/;

/**
 * Whether a class gives its instances `#private` fields. The language has no reflection for them, so this reads the
 * class's source. Private methods and static fields hold no state of an instance, and do not count.
 */
export function declaresPrivateFields(source: string): boolean {
  return (
    LOWERED_FIELD.test(source) ||
    LOOSELY_LOWERED_FIELD.test(source) ||
    (source.includes('#') && hasFieldDeclaration(tokensOf(source)))
  );
}

/** Whether code files something under its instance, or looks it up, as in a WeakMap. It may be a mere cache. */
export function usesSideTable(source: string): boolean {
  return /\.(get\(this\)|set\(this,)/.test(source);
}

/** Whether a class gives each instance an entry in a WeakMap as it is made, and reads that later. */
export function keepsStateInSideTable(source: string): boolean {
  const tables = [...source.matchAll(/([\w$]+)\.get\(this\)/g)].map(([, name]) => name);
  if (tables.length === 0) return false;
  const setUp = constructorOf(tokensOf(source));
  return tables.some((name) => setUp.includes(`${name}.set(this,`));
}

/**
 * Whether a method reaches for hidden state, by itself or through others of its class. One that does not, such as a
 * `toJSON` that gives "[redacted]", shows nothing of it.
 */
export function readsHiddenState(name: string, memberOf: (name: string) => unknown): boolean {
  const reached = new Set([name]);
  for (const each of reached) {
    const member = memberOf(each);
    if (isNative(member)) return true;
    const code = tokensOf(sourceOf(member))
      .map(({ type, value }) => (/String|NoSubstitution/.test(type) ? '""' : value))
      .join(' ')
      .replace(/(\$\{|String \() this (\}|\))/g, 'this . toString');
    // To hand `this` to a function is how a WeakMap and a lowered field are read.
    if (/\. #|\( this [,)]|this \[/.test(code)) return true;
    for (const [, next] of code.matchAll(/this \. ([\w$]+)/g)) reached.add(next);
  }
  return false;
}

function hasFieldDeclaration(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.some((token, index) => {
    depth += nestingOf(token);
    if (token.type !== 'PrivateIdentifier' || depth !== 1) return false;
    return !['.', '?.', 'static'].includes(tokens[index - 1].value) && !['(', 'in'].includes(tokens[index + 1].value);
  });
}

/** The code of a class's constructor, without spaces. A function is all constructor. */
function constructorOf(tokens: readonly Token[]): string {
  if (tokens[0].value !== 'class') return tokens.map(({ value }) => value).join('');
  let [depth, code] = [0, ''];
  for (const token of tokens) {
    if (code || (depth === 1 && token.value === 'constructor')) code += token.value;
    depth += nestingOf(token);
    if (code && depth === 1 && token.value === '}') break;
  }
  return code;
}
