// JavaScript has no reflection for `#private` fields, so this file reads them from a class's source. It goes by the shape
// of the tokens, since a compiler turns such a field into calls of helpers, and a minifier then renames those.
import { hasClassSyntax, isNative, sourceOf } from './functions.js';
import { ownValue } from './properties.js';
import { nestingOf, tokensOf } from './tokens.js';

/** What the source of one class says, without that of its ancestors. */
export interface ClassSource {
  /** Its `#private` fields, lowered or not, and the WeakMaps that hold data for its instances. */
  readonly privateFields: readonly string[];
  readonly hasPrivateMethods: boolean;
  /** Whether it files anything under an instance in a WeakMap, which may be a mere cache. */
  readonly usesWeakMap: boolean;
  usageOf(method: unknown): Usage;
}

/** What a method does with `this`, by itself or through the private methods of its class. */
export interface Usage {
  /** The private fields that it reads, and not only for their size or their keys. */
  readonly privateFields: readonly string[];
  readonly properties: readonly string[];
  /** Whether it runs code that cannot be seen, and that may read private fields. */
  readonly isOpaque: boolean;
  /** Whether it may read properties that it does not name: in a helper that it hands `this` to, or by a computed key. */
  readonly readsUnnamed: boolean;
  readonly callsSuper: boolean;
  readonly removesItems: boolean;
}

/** A function's tokens, with a space on both sides of each. Texts are emptied, and `this` has no other name. */
type Code = string;

const NAME = '(?!(?:this|true|false|null|undefined) )[A-Za-z_$\\x80-\\uffff][\\w$\\x80-\\uffff]*';
const escaped = (name: string): string => name.replaceAll('$', '\\$');
const has = (code: Code, pattern: string): boolean => new RegExp(pattern).test(code);
const allOf = (code: Code, pattern: string): RegExpMatchArray[] => [...code.matchAll(new RegExp(pattern, 'g'))];
const namesIn = (code: Code, pattern: string): string[] => allOf(code, pattern).map(([, name]) => name);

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
  // Where the class never reads its WeakMap, the helpers that it hands `this` to must be the ones that do.
  const readByHelpers = tables.filter((name) => !has(withFields(functions.join(''), [name]), ` #${escaped(name)} `));

  const readUsage = (method: unknown): Usage => {
    const parts = new Set([withFields(codeOf(wordsOf(method)), hidden)]);
    for (const part of parts) for (const name of namesIn(part, ' (#\\S+)')) parts.add(methods.get(name) ?? '');
    const code = [...parts].join('');
    const handsThisOn = has(code, '\\( this [,)]');
    const wholeReads = namesIn(code, '(?<!keys \\( )this \\. (#\\S+) (?!\\. (?:length|size|keys|has) )');
    return {
      privateFields: [...wholeReads, ...(handsThisOn ? readByHelpers.map((name) => `#${name}`) : [])],
      properties: propertiesReadBy(code),
      isOpaque:
        isNative(method) ||
        has(code, '(?:call|apply) \\( this [,)]|this \\[') ||
        (handsThisOn && tables.length > 0) ||
        lowered.brands.some((name) => has(code, besideThis(name))),
      readsUnnamed: handsThisOn || has(code, 'this \\['),
      callsSuper: has(code, ' super |prototype \\. \\S+ \\. (?:call|apply) |"" , this [,)]'),
      removesItems: has(code, 'this \\. \\S+ \\. (?:shift|pop|splice|delete|clear) \\('),
    };
  };
  // Many getters lead to the same methods, and each is asked about every private field.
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

/** A guess that spares the smallest bundle the tokenizer. It only decides how an object is printed, never a verdict. */
export function mayHavePrivateFields(type: unknown): boolean {
  const source = sourceOf(type);
  // Private methods and static fields hold nothing of an instance. Compilers lower a method to a helper, or mark it "m".
  const stateless = Array.from(
    source.matchAll(/(?<!\.)(#[\w$]+)\s*\(|static\s*(#[\w$]+)/g),
    ([, method, field]) => method ?? field,
  );
  const rest = source
    .replace(/\.(#[\w$]+)/g, (use, name: string) => (stateless.includes(name) ? '' : use))
    .replace(LOWERED_METHOD, '');
  return /\.#|\.get\(this\)|rivate_?[fF]ield|__private/.test(rest);
}

const LOWERED_METHOD = /__private(?:Method\b|Add\(this,[^,()]*\))|PrivateFieldGet\b[^;"']*["'][ma]["']/g;

/** Code that has no `#`, and only ever writes `this.name`, is not worth taking apart. */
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

/** The index of the first word from `start` on that `isEnd` picks outside all brackets, or that closes an outer one. */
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

/** Undoes what hides `this` and a field from sight: variables that only stand for others, and helpers that were inlined. */
function codeOf(all: readonly string[], isConstructor = false): Code {
  // A computed name may hold any code.
  const words = isConstructor ? all : all.slice(seek(all, 0, (word) => word === '('));
  // For ES5, a constructor keeps what its parent's returned in a variable, and returns that in the end.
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

/** The last word of a function with two or more parameters that is called at once, and that knows no `this` of its own. */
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

/** The function's own name and parameters, those of inner functions and of arrows, patterns, and plain variables. */
const BINDINGS = [
  '^ (?:\\S+ ){0,2}\\(.*?\\) \\{',
  'function [^{]*\\{',
  '(?:\\([^()]*\\)|\\S+) =>',
  '(?:var|let|const) [{[][^=]*(?:=| of )',
  '(?<!\\.) \\S+ (?:=|of|in) ',
];

/** The names that a pattern finds, less those that the function has declared by then as parameters or variables. */
function outerNamesIn(code: Code, pattern: string): string[] {
  const isOuter = ({ 1: name, index }: RegExpMatchArray): boolean =>
    !allOf(code.slice(0, (index ?? 0) + 1), BINDINGS.join('|')).some(([text]) => ` ${text} `.includes(` ${name} `));
  return allOf(code, pattern)
    .filter(isOuter)
    .map(([, name]) => name);
}

const besideThis = (name: string): string => `\\( (?:this , ${escaped(name)}|${escaped(name)} , this) (?=[,)])`;

/** The helpers that get `this` beside a variable, in order. */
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
  const filed = outerNamesIn(constructor, ` (${NAME}) \\. (?:set|add) \\( this [,)]`);
  const handed = outerNamesIn(constructor, `\\( this , (${NAME}) [,)]`).filter(
    (name) => helpersGiven(name, constructor).length > 0,
  );
  const isUsed = (name: string): boolean => {
    const [first, ...later] = helpersGiven(name, everything);
    return filed.includes(name) ? first !== undefined : later.some((helper) => helper !== first || helper === INLINED);
  };
  const used = [...filed, ...handed].filter(isUsed);
  // A field that only private methods use appears just once, since their code is moved out of the class.
  const isLikelyField = (name: string): boolean =>
    !has(everything, `this \\[ ${escaped(name)} \\]`) &&
    (used.length > 0 ||
      helpersGiven(name, constructor).some((helper) => helper === INLINED_SETTER || /private/i.test(helper)) ||
      has(constructor, `this , ${escaped(name)} , \\{ writable : (?:true|! 0) , value :`));
  const names = [...new Set([...used, ...handed.filter(isLikelyField)])];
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
  const count = (pattern: string): number => allOf(functions.join(''), pattern).length;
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

/** A WeakMap holds data if the constructor fills it, or a method does from its arguments. Any other is taken for a cache. */
function findWeakMaps(constructor: Code, functions: readonly Code[]): string[] {
  const filled = functions.flatMap((code) => {
    const parameters = namesIn(/\((.*?)\)/.exec(code)?.[1] ?? '', ` (${NAME})`).map(escaped);
    const value = code === constructor ? '' : `(?=[^;]*?(?<!\\.) (?:${[...parameters, 'arguments'].join('|')}) )`;
    return outerNamesIn(code, ` (${NAME}) \\. set \\( this ,${value}`);
  });
  // A map that belongs to another object may only be a list of the instances, unless the class reads it back.
  const isOwn = (name: string): boolean =>
    has(constructor, `[^.] ${escaped(name)} \\. set `) ||
    has(functions.join(''), ` ${escaped(name)} \\. get \\( this `);
  // A helper may stand for the map, as in `internal(this).name = name`.
  return [...new Set([...filled.filter(isOwn), ...outerNamesIn(constructor, ` (${NAME}) \\( this \\) \\. \\S+ = `)])];
}

/** Writes each reading of a lowered field or a WeakMap as that of a native field. */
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
