import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse, requireClass } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { nameOf } from '../../reflect/functions.js';
import { isObject, isPresent, isReadable } from '../../reflect/guards.js';
import { classNameOf, isInstance } from '../../reflect/prototypes.js';
import { sameInstance } from '../core/same-instance.js';

/** A DOM event, which has a `target`, or an event object of your own with a `source`. */
type EventLike = { readonly target?: unknown; readonly source?: unknown };

/**
 * Matches an event that came from this object. If a class is given first, the event must be an instance of it. The
 * origin is the event's `target`, or its `source` if it has no target.
 *
 * @example
 * const button = new EventTarget();
 * const click = new Event('click');
 * button.dispatchEvent(click);
 * assertThat(click, eventFrom(Event, button));
 */
export function eventFrom(...args: [source: unknown] | [type: Class, source: unknown]): Matcher<object> {
  refuseUnused('eventFrom', args, 2);
  const source = args.at(-1);
  if (!isPresent(source)) throw misuse('eventFrom', 'the source of the event', source);
  return new IsEventFrom(args.length === 2 ? requireClass('eventFrom', args[0]) : undefined, source);
}

const isEvent = (value: unknown): boolean =>
  isObject(value) && isReadable(value) && ('target' in value || 'source' in value);
const originOf = (event: EventLike): unknown => event.target ?? event.source ?? null;

class IsEventFrom extends TypeSafeMatcher<EventLike> {
  constructor(
    private readonly type: Class | undefined,
    private readonly source: unknown,
  ) {
    super(isEvent);
  }

  protected matchesSafely(event: EventLike): boolean {
    return isInstance(event, this.type ?? Object) && originOf(event) === this.source;
  }

  describeTo(description: Description): void {
    description
      .appendText(`an event of type ${this.type ? nameOf(this.type) : 'Event'} from `)
      .appendValue(this.source);
  }

  protected override describeMismatchSafely(event: EventLike, description: Description): void {
    if (!isInstance(event, this.type ?? Object)) description.appendText(`item type was ${classNameOf(event)}`);
    else description.appendMismatchOf(sameInstance(this.source), originOf(event), { feature: 'source' });
  }
}
