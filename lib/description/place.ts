import { printStep } from '../print/print-path.js';
import type { SelfDescribing } from './matcher.js';
import { joinSpans, type Spans } from './spans.js';

/** Where in a value a mismatch lies. A property name or an index is the usual kind. */
export type Place =
  | PropertyKey
  | {
      /** A step of a path, as it should print, such as `.row(2)`. It is only text: for an index, pass the number itself. */
      readonly step: string;
      /** Rewords the whole path, if the path starts with this step. */
      readonly wording?: (path: string) => string;
      /** Whether the matcher's description already says what is expected here. It is ignored if the path continues. */
      readonly isImplied?: boolean;
    }
  /** Something derived from the value, such as its size. It becomes a step if the path continues into it. */
  | { readonly feature: string }
  /** The part of a combination that failed. */
  | {
      readonly part: SelfDescribing;
      /** @internal A shorter name, for a part that the reader can see in the expectation. */
      readonly label?: string;
    }
  /** What was expected here. It is left out if the path continues to a deeper place, or the expectation says it. */
  | { readonly expected: SelfDescribing };

type Step = Extract<Place, { step: string }>;

function asStep(place: Place): Step | undefined {
  if (typeof place !== 'object') return { step: printStep(place) };
  return 'step' in place ? place : undefined;
}

export function isStep(place: Place): boolean {
  return typeof place !== 'object' || 'step' in place;
}

/** Whether a path starts here if another step follows. */
export function opensPath(place: Place): boolean {
  return isStep(place) || has(place, 'feature');
}

function has<K extends string>(place: Place | undefined, key: K): place is Extract<Place, Record<K, unknown>> {
  return typeof place === 'object' && key in place;
}

/**
 * The text to print before `next`: all the steps joined into one path, and then what was expected there.
 *
 * @param isStated Whether the reader has already been told this description.
 */
export function describePlaces(
  places: readonly Place[],
  next: string,
  describe: (caption: SelfDescribing) => Spans,
  isStated: (caption: Spans) => boolean = () => false,
): Spans {
  let lastPart = '';
  const captions = (some: readonly Place[]): Spans =>
    some.flatMap((place, index) => {
      if (has(place, 'feature')) return `${place.feature} `;
      if (has(place, 'part')) {
        const part = describe(place.part);
        lastPart = joinSpans(part);
        return [...(place.label && isStated(part) ? [place.label] : part), { text: ': ', caption: 'part' }];
      }
      if (!has(place, 'expected') || has(some[index + 1], 'part')) return [];
      const expected = describe(place.expected);
      if (lastPart && lastPart.includes(joinSpans(expected)) && !lastPart.includes('…')) return [];
      const readsOn = index === some.length - 1 && next.startsWith('was ');
      const caption = ['expected ', ...expected, readsOn ? ', ' : ', but '];
      return isStated(expected) ? [{ text: '', omitted: caption }] : caption;
    });

  const end = places.findLastIndex(isStep) + 1;
  if (end === 0) return captions(places);
  const start = places.findIndex(opensPath);
  const path = places
    .slice(start, end)
    .map((place) => asStep(place)?.step ?? (has(place, 'feature') ? `.${place.feature}` : ''))
    .join('')
    .replace(/^\./, '');
  const first = asStep(places[start]);
  const isImplied = first?.isImplied && end === start + 1 && has(places[end], 'expected');
  const after = places.slice(isImplied ? end + 1 : end);
  return [
    ...captions(places.slice(0, start)),
    { text: first?.wording?.(path) ?? path, role: 'path' },
    ': ',
    ...captions(after),
  ];
}

/** The printed step or the feature that a place names, if it names one. */
export function nameOfPlace(place: Place | undefined): string | undefined {
  return place === undefined ? undefined : has(place, 'feature') ? place.feature : asStep(place)?.step;
}
