import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import type { Apply, Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { misuse, requireKey } from '../../protocol/misuse.js';
import type { Requirement } from '../../protocol/requirements.js';
import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf, visibleKeysOf } from '../../reflect/classes/profile.js';
import { isObject } from '../../reflect/guards.js';
import { isJsonText, JSON_HINT } from '../../reflect/json-text.js';
import { kindOf } from '../../reflect/kind.js';
import { isThenable } from '../../reflect/promises.js';
import { ownValue } from '../../reflect/properties.js';
import { classNameOf, isInstance, isPlainObject } from '../../reflect/prototypes.js';
import { hidesState } from '../../reflect/view/getters.js';
import { asMatcher } from '../core/equal-to.js';
import {
  checkProperties,
  describeFailedProperties,
  describeProperties,
  failedProperties,
  type Property,
  requireProperties,
} from './properties.js';

/**
 * Matches an instance of the same class whose properties are all equal, except those named in `ignored`. At the top
 * level, it does not use `equals` or `compareBy`.
 *
 * @example
 * assertThat({ id: 1, name: 'jo' }, samePropertyValuesAs({ id: 2, name: 'jo' }, 'id'));
 */
export function samePropertyValuesAs<T extends object>(expected: T, ...ignored: NoInfer<keyof T>[]): Matcher<T> {
  const caller = 'samePropertyValuesAs';
  if (!isRecord(expected) || isMatcher(expected)) {
    throw misuse(caller, 'an object that keeps its state in properties', expected, 'Use equalTo().');
  }
  if (hidesState(expected) && !showsAllInProperties(expected)) {
    throw misuse(
      caller,
      'an object whose properties show all of its state',
      expected,
      'Use equalTo() with compareBy().',
    );
  }
  const names = ignored.map((name) => (typeof name === 'symbol' ? name : String(requireKey(caller, name))));
  return new SamePropertyValues(expected, names);
}

function showsAllInProperties(value: object): boolean {
  const profile = profileOf(value);
  const { getters, readers } = classStateOf(profile);
  const isShownByGetters = readers.every((some) => some.some((reader) => getters.includes(reader as string)));
  return isShownByGetters && !profile.itemShape && (getters.length > 0 || Object.keys(value).length > 0);
}

const isRecord = (value: unknown): value is object =>
  isObject(value) && kindOf(value) === 'object' && !isThenable(value);

class SamePropertyValues extends ContainerMatcher<object> {
  private readonly properties: readonly Property[];

  constructor(
    private readonly expected: object,
    private readonly ignored: readonly (string | symbol)[],
  ) {
    super(isRecord, ['samePropertyValuesAs', 'an object']);
    this.properties = this.keysOf(expected).map((key) => [
      key,
      asMatcher((expected as Record<PropertyKey, unknown>)[key]),
    ]);
  }

  protected override requirements(): Requirement[] {
    return requireProperties(this.properties);
  }

  protected check(actual: object, apply: Apply): Result {
    return (
      this.isCompatible(actual) &&
      this.extraKeysOf(actual).length === 0 &&
      checkProperties(this.properties, actual, apply, () => false)
    );
  }

  describeTo(description: Description): void {
    describeProperties(`same property values as ${classNameOf(this.expected)} [`, ']', this.properties, description);
    if (this.ignored.length > 0) description.appendValueList(' ignoring [', ', ', ']', this.ignored);
  }

  override describeMismatch(actual: object, description: Description): void {
    super.describeMismatch(actual, description);
    if (isJsonText(actual)) description.appendHint(JSON_HINT);
  }

  protected override describeMismatchSafely(actual: object, description: Description): void {
    if (!this.isCompatible(actual)) {
      description.appendText(`is incompatible type: ${classNameOf(actual)}`);
      return;
    }
    const extra = this.extraKeysOf(actual);
    if (extra.length > 0) {
      const failed = failedProperties(actual, this.properties);
      description.appendValueList('has extra properties called [', ', ', failed.length > 0 ? ']\n' : ']', extra);
    }
    describeFailedProperties(actual, this.properties, description);
  }

  private isCompatible(actual: object): boolean {
    if (isPlainObject(this.expected)) return true;
    const type = ownValue(Object.getPrototypeOf(this.expected) as object, 'constructor');
    return typeof type !== 'function' || isInstance(actual, type);
  }

  private keysOf(value: object): (string | symbol)[] {
    const getters = hidesState(value) ? classStateOf(profileOf(value)).getters : [];
    const keys = new Set([...visibleKeysOf(value), ...getters]);
    return [...keys].filter((key) => !this.ignored.includes(key));
  }

  private extraKeysOf(actual: object): (string | symbol)[] {
    const known = new Set(this.properties.map(([key]) => key));
    return this.keysOf(actual).filter((key) => !known.has(key));
  }
}
