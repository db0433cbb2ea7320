// Turns the source of a class or a function into tokens in a normal form, which patterns can then be matched against.
import { sourceOf } from '../functions.js';
import { nestingOf, tokensOf } from './tokens.js';

/**
 * A function's tokens, with a space on both sides of each. Strings are emptied, and aliases of `this` are replaced by
 * `this`.
 */
export type Code = string;

export const NAME = '(?!(?:this|true|false|null|undefined) )[A-Za-z_$\\x80-\\uffff][\\w$\\x80-\\uffff]*';
export const escaped = (name: string): string => name.replaceAll('$', '\\$');
export const has = (code: Code, pattern: string): boolean => new RegExp(pattern).test(code);
export const matchesIn = (code: Code, pattern: string): RegExpMatchArray[] => [
  ...code.matchAll(new RegExp(pattern, 'g')),
];
export const namesIn = (code: Code, pattern: string): string[] => matchesIn(code, pattern).map(([, name]) => name);

/** Code that has no `#`, and uses `this` only as in `this.name`, need not be tokenized. */
export function isWorthReading(code: unknown): boolean {
  return /#|this(?![.\w])/.test(sourceOf(code));
}

const TEMPLATE_PARTS: Record<string, string[] | undefined> = {
  TemplateHead: ['String', '('],
  TemplateMiddle: [')', '+', 'String', '('],
  TemplateTail: [')'],
};

export function wordsOf(code: unknown): string[] {
  return tokensOf(sourceOf(code)).flatMap(
    ({ type, value }) => TEMPLATE_PARTS[type] ?? (/String|NoSubstitution|Regular/.test(type) ? '""' : value),
  );
}

/**
 * The index of the first word from `start` that is outside all brackets and passes `isEnd`, or that closes an outer
 * bracket.
 */
export function seek(words: readonly string[], start: number, isEnd: (word: string, index: number) => boolean): number {
  let index = start;
  for (let depth = 0; index < words.length && !(depth === 0 && isEnd(words[index], index)); index++) {
    if ((depth += nestingOf({ type: 'Punctuator', value: words[index] })) < 0) break;
  }
  return index;
}

/** The index after the word at `start`, or after the whole group if that word opens a bracket. */
export function skip(words: readonly string[], start: number): number {
  return (['(', '[', '{'].includes(words[start]) ? seek(words, start + 1, () => false) : start) + 1;
}

/** Removes the counters that Istanbul adds, as in `cov().s[0]++`. */
export function withoutCounters(code: Code): Code {
  return code.replace(/\S+ (?:\( \) )?\. [bfs] (?:\[ \d+ \] )+\+\+ [,;] /g, '');
}

/** Replaces all that is in round brackets with `…`. */
export function withoutArguments(code: Code): Code {
  const shorter = code.replace(/\([^()]*\)/g, '…');
  return shorter === code ? code : withoutArguments(shorter);
}

/** Normalises a function's code: replaces aliases with what they stand for, and inlined helpers with a marker. */
export function codeOf(all: readonly string[], isConstructor = false): Code {
  // A computed name may hold any code.
  const words = isConstructor ? all : all.slice(seek(all, 0, (word) => word === '('));
  // In ES5 output, a constructor stores the result of its parent's constructor in a variable, and returns it at the
  // end.
  const [instance] = isConstructor ? namesIn(words.slice(-4).join(' '), `(?:return|,) (${NAME}) (?:; )?\\}$`) : [];
  const aliases = new Map(instance ? [[instance, 'this']] : []);
  const kept: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const isVariable = words[index - 1] !== '.';
    if (isVariable && words[index + 1] === '=' && has(`${word} `, `^${NAME} `)) {
      const end = seek(words, index, (each) => each === ',' || each === ';');
      // A coverage tool puts its counter in front, as in `(count[0]++, this)`.
      const [source] = namesIn(
        `${words.slice(index + 2, end).join(' ')} `,
        `^(?:\\( .* \\+\\+ , )?(this|${NAME}) (?:\\) )?$`,
      );
      if (word !== instance) aliases.set(word, aliases.get(source) ?? source ?? word);
      if (aliases.get(word) !== word) index = end - 1;
    }
    const helperEnd = index > 0 ? endOfInlinedHelper(words, index) : undefined;
    if (helperEnd) kept.push(words.slice(index, helperEnd).includes('set') ? INLINED_SETTER : INLINED);
    else kept.push(isVariable ? (aliases.get(word) ?? word) : word);
    index = helperEnd ?? index;
  }
  // An imported function is called as `(0, module.name)(…)`.
  return ` ${kept.join(' ')} `.replace(
    /(?<![\w$)\]] )\( (?:0 , )?(\S+(?: \. \S+)*) \)(?= [.(])|(?<=return )\( (\S+) \)/g,
    '$1$2',
  );
}

export const INLINED = '<helper>';
export const INLINED_SETTER = '<setter>';

/**
 * The index of the last word of an inlined helper: a function with two or more parameters that is called at once and
 * does not use `this`.
 */
function endOfInlinedHelper(words: readonly string[], start: number): number | undefined {
  const isArrow =
    words[start] === '(' && words[start - 1] === '(' && words[seek(words, start + 1, () => false) + 1] === '=>';
  if (!isArrow && words[start] !== 'function') return undefined;
  const body = seek(words, start, (word) => word === '{');
  const end = seek(words, body + 1, () => false);
  const isCalled = words[end + 1] === '(' || (words[end + 1] === ')' && words[end + 2] === '(');
  return isCalled && words.slice(start, body).includes(',') && !words.slice(body, end).includes('this')
    ? end
    : undefined;
}

/**
 * Patterns for the places that declare a name: the function's signature, inner functions, arrows, destructuring and
 * plain variables.
 */
const BINDINGS = [
  '^ (?:\\S+ ){0,2}\\(.*?\\) \\{',
  'function [^{]*\\{',
  '(?:\\([^()]*\\)|\\S+) =>',
  '(?:var|let|const) [{[][^=]*(?:=| of )',
  '(?<!\\.) \\S+ (?:=|of|in) ',
];

/**
 * The names that a pattern captures, except those that the function has already declared as parameters or variables.
 */
export function outerNamesIn(code: Code, pattern: string): string[] {
  const isOuter = ({ 1: name, index }: RegExpMatchArray): boolean =>
    !matchesIn(code.slice(0, (index ?? 0) + 1), BINDINGS.join('|')).some(([text]) => ` ${text} `.includes(` ${name} `));
  return matchesIn(code, pattern)
    .filter(isOuter)
    .map(([, name]) => name);
}
