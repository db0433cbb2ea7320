// Finds the `#private` fields in a class's source, and what its members do with them. It matches patterns of tokens,
// because a compiler may lower such a field to calls of helpers, and a minifier then renames the helpers.
import { hasClassSyntax, isNative } from '../functions.js';
import { ownValue } from '../properties.js';
import {
  type Code,
  codeOf,
  escaped,
  has,
  INLINED,
  isWorthReading,
  matchesIn,
  NAME,
  namesIn,
  outerNamesIn,
  seek,
  skip,
  withoutArguments,
  withoutCounters,
  wordsOf,
} from './code.js';
import { fieldsSetFromArguments } from './constructor-fields.js';
import { besideThis, findLowered, findWeakMaps, withFields } from './lowered-fields.js';

/** What was found in the source of one class, not including its ancestors. */
export interface ClassSource {
  /** Its `#private` fields, lowered or not, and the WeakMaps that hold data for its instances. */
  readonly privateFields: readonly string[];
  /** Those that the engine itself keeps, which is all that a host can read. */
  readonly nativeFields: readonly string[];
  readonly hasPrivateMethods: boolean;
  /** Whether it uses an instance as a key in any WeakMap, which may be only a cache. */
  readonly usesWeakMap: boolean;
  usageOf(method: unknown, key: PropertyKey): Usage;
  /** Whether the constructor sets this native field from its arguments. */
  isSetFromArguments(field: string): boolean;
}

/** What a method does with `this`, by itself or through the private methods of its class. */
export interface Usage {
  /** The fields whose content it reads. Reading only a size or the keys does not count. */
  readonly privateFields: readonly string[];
  /** The fields that it returns as they are or as a full copy, each with a key if it returns only that property. */
  readonly returnedFields: readonly (readonly [field: string, key?: string])[];
  readonly properties: readonly string[];
  /** Whether it runs code outside the class that can read the fields: a lowered private method, or a WeakMap's helper. */
  readonly readsOutsideClass: boolean;
  /** Whether it may read properties without naming them: by a computed key, or in a helper that it passes `this` to. */
  readonly readsUnnamed: boolean;
  readonly callsSuper: boolean;
  readonly removesItems: boolean;
}

export function readClassSource(prototype: object): ClassSource {
  const type = ownValue(prototype, 'constructor');
  const words = isWorthReading(type) ? wordsOf(type) : [];
  const { fields, declared } = splitClass(hasClassSyntax(type) ? words : []);
  const codeOfMember = (name: string): Code =>
    [name, `get ${name}`].map((key) => (declared.has(key) ? codeOf(declared.get(key) as string[]) : '')).join('');
  const constructor = hasClassSyntax(type) ? codeOfMember('constructor') : codeOf(words, true);
  const privateMethods = [...declared].filter(([name]) => name.includes('#')).map(([, method]) => codeOf(method));
  const members = membersOf(prototype).filter(isWorthReading);
  const functions = [constructor, ...privateMethods, ...members.map((member) => codeOf(wordsOf(member)))];
  const lowered = findLowered(constructor, functions);
  const tables = findWeakMaps(constructor, functions).filter((name) => !lowered.fields.includes(name));
  const hidden = [...lowered.fields, ...tables];
  // If the class never reads its WeakMap, then the helpers that it passes `this` to must read it.
  const readByHelpers = tables.filter((name) => !has(withFields(functions.join(''), [name]), ` #${escaped(name)} `));

  const readUsage = (method: unknown, key: PropertyKey): Usage => {
    const own = codeOf(wordsOf(method));
    // A decorator or a spy replaces a member with a function that passes `this` on to the declared one.
    const isWrapper = isNative(method) || has(own, '[(,] this [,)]');
    const parts = new Set([own, isWrapper ? codeOfMember(String(key)) : '']);
    for (const part of parts) {
      for (const name of namesIn(part, ' (#\\S+|(?<=this )\\[ [^[]+? \\])')) parts.add(codeOfMember(name));
    }
    const code = withFields([...parts].join(''), hidden);
    const passesThis = has(code, '\\( this [,)]');
    return {
      privateFields: [...fieldsReadBy(code), ...(passesThis ? readByHelpers.map((name) => `#${name}`) : [])],
      returnedFields: fields.length > 0 ? fieldsReturnedBy(own, functions.join('')) : [],
      properties: propertiesReadBy(code),
      readsOutsideClass:
        (passesThis && tables.length > 0) ||
        lowered.brands.some((name) => has(code, besideThis(name))) ||
        // A minifier has put the brand inside the helper that gives the method.
        (lowered.fields.length > 0 && has(code, `${INLINED} \\( this ,[^()]*\\) \\. call \\( this`)),
      readsUnnamed: passesThis || has(code, 'this \\['),
      callsSuper: has(code, ' super |prototype \\. \\S+ \\. (?:call|apply) |"" , this [,)]'),
      removesItems: has(code, 'this \\. \\S+ \\. (?:shift|pop|splice|delete|clear) \\('),
    };
  };
  // Cached, because many getters call the same methods, and each is checked for every field.
  const usages = new Map<unknown, Usage>();
  let fromArguments: string[] | undefined;
  return {
    privateFields: [...fields, ...hidden.map((name) => `#${name}`)],
    nativeFields: fields,
    isSetFromArguments: (field) => (fromArguments ??= fieldsSetFromArguments(declared)).includes(field),
    hasPrivateMethods: privateMethods.length > 0 || lowered.brands.length > 0,
    usesWeakMap: functions.some((code) => outerNamesIn(code, ` (${NAME}) \\. [gs]et \\( this [,)]`).length > 0),
    usageOf(method, key) {
      if (!usages.has(method)) usages.set(method, readUsage(method, key));
      return usages.get(method) as Usage;
    },
  };
}

/** Whether a method ends by returning `this`, directly or from a chain of methods that do, as a builder's methods do. */
export function returnsThis(method: unknown, methodNamed: (name: string) => unknown, callers: unknown[] = []): boolean {
  const code = withoutArguments(codeOf(wordsOf(method)));
  const chain = /(?:return|,) this((?: \. \S+ …)*) (?:; )?\} $/.exec(code)?.[1];
  if (chain === undefined || callers.includes(method)) return false;
  return namesIn(chain, '\\. (\\S+)').every((name) =>
    returnsThis(methodNamed(name), methodNamed, [...callers, method]),
  );
}

function membersOf(prototype: object): unknown[] {
  return Reflect.ownKeys(prototype)
    .filter((key) => key !== 'constructor')
    .map((key) => Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor)
    .flatMap(({ value, get, set }): unknown[] => [value, get, set]);
}

/** The native fields of a class, and the words of each member that is a function, under a name such as `get id`. */
export function splitClass(words: readonly string[]): { fields: string[]; declared: Map<string, string[]> } {
  const parts = { fields: [] as string[], declared: new Map<string, string[]>() };
  // The class that it extends may be written in place, with a body of its own.
  const body = words.slice(seek(words, 0, (word, at) => word === '{' && skip(words, at) === words.length) + 1);
  for (let at = 0; at < body.length; at = skip(body, at)) {
    const [before, next] = [body[at - 1], skip(body, at)];
    if (['.', '?.', 'static'].includes(before) || body[next] === 'in') continue;
    if (body[next] === '(' && body[skip(body, next)] === '{') {
      const name = body.slice(before === 'get' || before === 'set' ? at - 1 : at, next).join(' ');
      parts.declared.set(name, body.slice(next, skip(body, skip(body, next))));
    } else if (body[at].startsWith('#')) {
      parts.fields.push(body[at]);
    }
  }
  return parts;
}

const SIZE_OR_KEYS = '\\??\\. (?:length|size|keys|has) ';

/** The fields that the code uses for more than their size or their keys. */
function fieldsReadBy(code: Code): string[] {
  // A compiler turns `this.#list?.length` into a variable that is tested for null, and then asked for its length.
  const isOnlyMeasured = (variable: string): boolean =>
    has(code, ` ${escaped(variable)} ${SIZE_OR_KEYS}`) &&
    !has(code.replace(/ var [^;=]+;/g, ''), `(?<!==|\\.) ${escaped(variable)} (?![!=]|${SIZE_OR_KEYS})`);
  const read = `(?:(${NAME}) = )?(?<!keys \\( )this \\. (#\\S+) (?!(?:\\?\\? \\S+ \\S+ \\) |\\] )?${SIZE_OR_KEYS})`;
  return matchesIn(code, `(?<= )${read}`)
    .filter(([, variable]) => variable === undefined || !isOnlyMeasured(variable))
    .map(([, , field]) => field);
}

const PLACE = '(this \\. #\\S+(?: \\. \\S+)?)';

/** Expressions that keep all the data of a field. */
const COPIES = [
  `(?:new Date|new Map|structuredClone|Array \\. from|Object \\. freeze) \\( ${PLACE} \\)`,
  `[[{] \\.\\.\\. ${PLACE} [\\]}]`,
  `${PLACE} (?:\\. (?:slice|entries|getTime|toISOString)|\\[ Symbol \\. iterator \\]) \\( \\)`,
];

/**
 * The fields that a function of one statement returns: alone, or as the values of a record. They need not be read
 * directly, which is slow.
 */
function fieldsReturnedBy(method: Code, wholeClass: Code): Usage['returnedFields'] {
  const statement = withoutCounters(method)
    .replace(/for \( \S+ (\S+) of (this \. #\S+) \) (?:\{ )?yield \1 (?:; )?(?:\} (?=\}))?/, 'return $2 ')
    // The values of a Map would leave out its keys.
    .replace(/(this \. #\S+) \. values \( \)/, (call, field: string) => (has(wholeClass, ' Map ') ? call : field));
  let [result = ''] = namesIn(statement, '^ \\( \\) \\{ (?:return|yield \\*)( [^;]*?)(?:; )?\\} $');
  // Twice, since one copy may be inside another, as in `Object.freeze([...this.#items])`.
  for (const copy of [...COPIES, ...COPIES]) result = result.replace(new RegExp(copy, 'g'), '$1');
  result = withoutArguments(result);
  if (has(result, ' (?:\\?|&&|\\.\\.\\.|=>) ')) return [];
  return matchesIn(result, '(?:^|:) this \\. (#\\S+) (?:\\. (\\S+) )?(?=[,}]|$)').map(([, field, key]) => [field, key]);
}

function propertiesReadBy(code: Code): string[] {
  return [
    ...namesIn(code, ` (?:this|super) \\??\\. (${NAME})`),
    ...namesIn(code, '\\{([^{}]*)\\} = this (?![.[])').flatMap((keys) => namesIn(keys, `(?:^|,) (${NAME})`)),
    ...(has(code, '(?:String|concat) \\( this [,)]|\\+ this [^.[]| this \\+ ') ? ['toString'] : []),
  ];
}
