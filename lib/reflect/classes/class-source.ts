// JavaScript has no reflection for `#private` fields, so this file finds them in a class's source. It matches patterns
// of tokens, because a compiler lowers such a field to calls of helpers, and a minifier then renames the helpers.
import { hasClassSyntax, isNative, sourceOf } from '../functions.js';
import { ownValue } from '../properties.js';
import { nestingOf, tokensOf } from './tokens.js';

/** What was found in the source of one class, not including its ancestors. */
export interface ClassSource {
  /** Its `#private` fields, lowered or not, and the WeakMaps that hold data for its instances. */
  readonly privateFields: readonly string[];
  readonly hasPrivateMethods: boolean;
  /** Whether it uses an instance as a key in any WeakMap, which may be only a cache. */
  readonly usesWeakMap: boolean;
  usageOf(method: unknown): Usage;
}

/** What a method does with `this`, by itself or through the private methods of its class. */
export interface Usage {
  /** The fields whose content it reads. Reading only a size or the keys does not count. */
  readonly privateFields: readonly string[];
  readonly properties: readonly string[];
  /** Whether it runs code that cannot be inspected, and that may read fields. */
  readonly isOpaque: boolean;
  /** Whether it may read properties without naming them: by a computed key, or in a helper that it passes `this` to. */
  readonly readsUnnamed: boolean;
  readonly callsSuper: boolean;
  readonly removesItems: boolean;
}

/**
 * A function's tokens, with a space on both sides of each. Strings are emptied, and aliases of `this` are replaced by
 * `this`.
 */
type Code = string;

const NAME = '(?!(?:this|true|false|null|undefined) )[A-Za-z_$\\x80-\\uffff][\\w$\\x80-\\uffff]*';
const escaped = (name: string): string => name.replaceAll('$', '\\$');
const has = (code: Code, pattern: string): boolean => new RegExp(pattern).test(code);
const matchesIn = (code: Code, pattern: string): RegExpMatchArray[] => [...code.matchAll(new RegExp(pattern, 'g'))];
const namesIn = (code: Code, pattern: string): string[] => matchesIn(code, pattern).map(([, name]) => name);

export function readClassSource(prototype: object): ClassSource {
  const type = ownValue(prototype, 'constructor');
  const words = isWorthReading(type) ? wordsOf(type) : [];
  const { constructor, fields, methods } = hasClassSyntax(type)
    ? splitClass(words)
    : { constructor: codeOf(words, true), fields: [], methods: new Map<string, Code>() };
  const members = membersOf(prototype).filter(isWorthReading);
  const functions = [constructor, ...methods.values(), ...members.map((member) => codeOf(wordsOf(member)))];
  const lowered = findLowered(constructor, functions);
  const tables = findWeakMaps(constructor, functions).filter((name) => !lowered.fields.includes(name));
  const hidden = [...lowered.fields, ...tables];
  // If the class never reads its WeakMap, then the helpers that it passes `this` to must read it.
  const readByHelpers = tables.filter((name) => !has(withFields(functions.join(''), [name]), ` #${escaped(name)} `));

  const readUsage = (method: unknown): Usage => {
    const parts = new Set([withFields(codeOf(wordsOf(method)), hidden)]);
    for (const part of parts) for (const name of namesIn(part, ' (#\\S+)')) parts.add(methods.get(name) ?? '');
    const code = [...parts].join('');
    const passesThis = has(code, '\\( this [,)]');
    const wholeReads = namesIn(code, '(?<!keys \\( )this \\. (#\\S+) (?!\\. (?:length|size|keys|has) )');
    return {
      privateFields: [...wholeReads, ...(passesThis ? readByHelpers.map((name) => `#${name}`) : [])],
      properties: propertiesReadBy(code),
      isOpaque:
        isNative(method) ||
        has(code, '(?:call|apply) \\( this [,)]|this \\[') ||
        (passesThis && tables.length > 0) ||
        lowered.brands.some((name) => has(code, besideThis(name))),
      readsUnnamed: passesThis || has(code, 'this \\['),
      callsSuper: has(code, ' super |prototype \\. \\S+ \\. (?:call|apply) |"" , this [,)]'),
      removesItems: has(code, 'this \\. \\S+ \\. (?:shift|pop|splice|delete|clear) \\('),
    };
  };
  // Cached, because many getters call the same methods, and each is checked for every field.
  const usages = new Map<unknown, Usage>();
  return {
    privateFields: [...fields, ...hidden.map((name) => `#${name}`)],
    hasPrivateMethods: methods.size > 0 || lowered.brands.length > 0,
    usesWeakMap: functions.some((code) => outerNamesIn(code, ` (${NAME}) \\. [gs]et \\( this [,)]`).length > 0),
    usageOf(method) {
      if (!usages.has(method)) usages.set(method, readUsage(method));
      return usages.get(method) as Usage;
    },
  };
}

/** Whether a method ends by returning `this`, directly or from a chain of methods that do, as a builder's methods do. */
export function returnsThis(method: unknown, methodNamed: (name: string) => unknown, callers: unknown[] = []): boolean {
  let code = codeOf(wordsOf(method));
  for (let longer = ''; code !== longer;) [longer, code] = [code, code.replace(/\([^()]*\)/g, '…')];
  const chain = /(?:return|,) this((?: \. \S+ …)*) (?:; )?\} $/.exec(code)?.[1];
  if (chain === undefined || callers.includes(method)) return false;
  return namesIn(chain, '\\. (\\S+)').every((name) =>
    returnsThis(methodNamed(name), methodNamed, [...callers, method]),
  );
}

/** Code that has no `#`, and uses `this` only as in `this.name`, need not be tokenized. */
function isWorthReading(code: unknown): boolean {
  return /#|this(?![.\w])/.test(sourceOf(code));
}

function membersOf(prototype: object): unknown[] {
  return Reflect.ownKeys(prototype)
    .filter((key) => key !== 'constructor')
    .map((key) => Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor)
    .flatMap(({ value, get, set }): unknown[] => [value, get, set]);
}

const TEMPLATE_PARTS: Record<string, string[] | undefined> = {
  TemplateHead: ['String', '('],
  TemplateMiddle: [')', '+', 'String', '('],
  TemplateTail: [')'],
};

function wordsOf(code: unknown): string[] {
  return tokensOf(sourceOf(code)).flatMap(
    ({ type, value }) => TEMPLATE_PARTS[type] ?? (/String|NoSubstitution|Regular/.test(type) ? '""' : value),
  );
}

/**
 * The index of the first word from `start` that is outside all brackets and passes `isEnd`, or that closes an outer
 * bracket.
 */
function seek(words: readonly string[], start: number, isEnd: (word: string) => boolean): number {
  let index = start;
  for (let depth = 0; index < words.length && !(depth === 0 && isEnd(words[index])); index++) {
    if ((depth += nestingOf({ type: 'Punctuator', value: words[index] })) < 0) break;
  }
  return index;
}

function splitClass(words: readonly string[]): { constructor: Code; fields: string[]; methods: Map<string, Code> } {
  const parts = { constructor: '', fields: [] as string[], methods: new Map<string, Code>() };
  const isMember = (word: string): boolean => word === 'constructor' || word.startsWith('#');
  const body = words.slice(seek(words, 0, (word) => word === '{') + 1);
  for (let at = seek(body, 0, isMember); isMember(body[at] ?? ''); at = seek(body, at + 1, isMember)) {
    const [before, name, after] = [body[at - 1], body[at], body[at + 1]];
    if (['.', '?.', 'static'].includes(before) || after === 'in') continue;
    if (after !== '(') {
      if (name !== 'constructor') parts.fields.push(name);
      continue;
    }
    const code = codeOf(body.slice(at, seek(body, seek(body, at, (word) => word === '{') + 1, () => false) + 1));
    if (name === 'constructor') parts.constructor = code;
    else parts.methods.set(name, (parts.methods.get(name) ?? '') + code);
  }
  return parts;
}

/** Normalises a function's code: replaces aliases with what they stand for, and inlined helpers with a marker. */
function codeOf(all: readonly string[], isConstructor = false): Code {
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

const INLINED = '<helper>';
const INLINED_SETTER = '<setter>';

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
function outerNamesIn(code: Code, pattern: string): string[] {
  const isOuter = ({ 1: name, index }: RegExpMatchArray): boolean =>
    !matchesIn(code.slice(0, (index ?? 0) + 1), BINDINGS.join('|')).some(([text]) => ` ${text} `.includes(` ${name} `));
  return matchesIn(code, pattern)
    .filter(isOuter)
    .map(([, name]) => name);
}

const besideThis = (name: string): string => `\\( (?:this , ${escaped(name)}|${escaped(name)} , this) (?=[,)])`;

/** The helpers that are called with both `this` and the named variable, in order. */
function helpersGiven(name: string, code: Code): string[] {
  const helpers = namesIn(code, `(?<= )((?:${NAME} \\. )*\\S+) ${besideThis(name)}`);
  return helpers.filter((helper) => !/\. (call|apply|bind|assign|set)$/.test(helper));
}

/**
 * A lowered field is a variable from outside the class, which the constructor sets up for `this`, and which other helpers
 * then get. A brand looks the same, but only marks the instance as one that has private methods.
 *
 * | Compiler   | Sets up a field `x`             | Reads it              | Calls a private method `m`           |
 * | ---------- | ------------------------------- | --------------------- | ------------------------------------ |
 * | TypeScript | `x.set(this, 1)`                | `get(this, x, "f")`   | `get(this, brand, "m", m).call(this)` |
 * | esbuild    | `add(this, x, 1)`               | `get(this, x)`        | `get(this, brand, m).call(this)`     |
 * | SWC        | `add(this, x, { writable, … })` | `get(this, x)`        | `get(this, brand, m).call(this)`     |
 * | Babel      | `add(this, x, 1)`               | `get(x, this)`        | `get(brand, this, m).call(this)`     |
 * | Loose mode | `defineProperty(this, x, …)`    | `base(this, x)[x]`    | `base(this, m)[m]()`                 |
 */
function findLowered(constructor: Code, functions: readonly Code[]): { fields: string[]; brands: string[] } {
  const everything = functions.join('');
  const stored = outerNamesIn(constructor, ` (${NAME}) \\. (?:set|add) \\( this [,)]`);
  const passed = outerNamesIn(constructor, `\\( this , (${NAME}) [,)]`).filter(
    (name) => helpersGiven(name, constructor).length > 0,
  );
  const isUsed = (name: string): boolean => {
    const [first, ...later] = helpersGiven(name, everything);
    return stored.includes(name) ? first !== undefined : later.some((helper) => helper !== first || helper === INLINED);
  };
  const used = [...stored, ...passed].filter(isUsed);
  // A field that only private methods use appears just once, since their code is moved out of the class.
  const isLikelyField = (name: string): boolean =>
    !has(everything, `this \\[ ${escaped(name)} \\]`) &&
    (used.length > 0 ||
      helpersGiven(name, constructor).some((helper) => helper === INLINED_SETTER || /private/i.test(helper)) ||
      has(constructor, `this , ${escaped(name)} , \\{ writable : (?:true|! 0) , value :`));
  const names = [...new Set([...used, ...passed.filter(isLikelyField)])];
  const brands = names.filter((name) => isBrand(name, constructor, functions));
  return { fields: names.filter((name) => !brands.includes(name)), brands };
}

function isBrand(name: string, constructor: Code, functions: readonly Code[]): boolean {
  const start = `\\( this , ${escaped(name)}`;
  const withAccessors = `${start} , \\{ get : \\S+ , set :|defineProperty ${start} , \\{ (?:value|get) :`;
  const [isAdded, isSet] = ['add', 'set'].map((method) =>
    has(constructor, ` ${escaped(name)} \\. ${method} \\( this `),
  );
  if (has(constructor, withAccessors) || (isAdded && !isSet)) return true;
  // esbuild sets up an empty field as it does a brand. But every later use of a brand names a function, or has it first.
  const count = (pattern: string): number => matchesIn(functions.join(''), pattern).length;
  const withFunction =
    count(`${start} , \\S+ \\) (?:, \\S+ \\) )?\\. (?:call|bind) |${start} , function `) +
    functions.flatMap((code) => outerNamesIn(code, `${start} , (?:\\S+ , )?(${NAME}) \\) (?!\\. (?:call|bind) )`))
      .length;
  const setUps = isAdded ? 0 : 1;
  const mayBeEmpty = isAdded || has(constructor, `${start} \\)`);
  return (
    mayBeEmpty &&
    count(besideThis(name)) > setUps &&
    count(`(?<!(?:return|[,;{(=]) )${start} [,)]`) === withFunction + setUps
  );
}

/**
 * A WeakMap holds data if the constructor fills it, or if a method fills it from its arguments. Any other is treated as
 * a cache.
 */
function findWeakMaps(constructor: Code, functions: readonly Code[]): string[] {
  const filled = functions.flatMap((code) => {
    const parameters = namesIn(/\((.*?)\)/.exec(code)?.[1] ?? '', ` (${NAME})`).map(escaped);
    const value = code === constructor ? '' : `(?=[^;]*?(?<!\\.) (?:${[...parameters, 'arguments'].join('|')}) )`;
    return outerNamesIn(code, ` (${NAME}) \\. set \\( this ,${value}`);
  });
  // A map that belongs to another object may be only a registry of instances, unless the class reads from it.
  const isOwn = (name: string): boolean =>
    has(constructor, `[^.] ${escaped(name)} \\. set `) ||
    has(functions.join(''), ` ${escaped(name)} \\. get \\( this `);
  // The map may be behind a helper, as in `internal(this).name = name`.
  return [...new Set([...filled.filter(isOwn), ...outerNamesIn(constructor, ` (${NAME}) \\( this \\) \\. \\S+ = `)])];
}

/** Rewrites each read of a lowered field or a WeakMap as a read of a native `#private` field. */
function withFields(code: Code, names: readonly string[]): Code {
  return names.reduce((text, name) => {
    const key = escaped(name);
    const reading = `\\S+ ${besideThis(name)}(?:, "" )?\\)(?: \\[ ${key} \\])?|${key} (?:\\. get )?\\( this \\)`;
    return text.replace(new RegExp(`(?<= )(?:${reading})`, 'g'), () => `this . #${name}`);
  }, code);
}

function propertiesReadBy(code: Code): string[] {
  return [
    ...namesIn(code, ` (?:this|super) \\??\\. (${NAME})`),
    ...namesIn(code, '\\{([^{}]*)\\} = this (?![.[])').flatMap((keys) => namesIn(keys, `(?:^|,) (${NAME})`)),
    ...(has(code, '(?:String|concat) \\( this [,)]|\\+ this [^.[]| this \\+ ') ? ['toString'] : []),
  ];
}
