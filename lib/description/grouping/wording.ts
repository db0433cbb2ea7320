import { isDeferred } from '../deferred.js';
import { nameOfPlace, type Place } from '../place.js';
import { type Entry, wordsOf } from '../record.js';
import type { Column, Fault } from './faults.js';

/** The text of a fault, with its values separated from its words. */
export interface Wording {
  readonly fault: Fault;
  /** The words, with the name of a type in the place of each value. */
  text: string;
  readonly values: unknown[];
  words?: string[];
}

/** Only this much of each fault's text is compared. */
const MAX_TEXT_LENGTH = 400;
const MAX_COLUMNS = 16;

export function wordingOf(fault: Fault): Wording {
  const wording = { fault, text: fault.context.features, values: [] };
  read(fault.entries, wording);
  return wording;
}

function read(entries: readonly Entry[], wording: Wording): void {
  for (const entry of entries) {
    if (wording.text.length > MAX_TEXT_LENGTH) return;
    if (typeof entry === 'string' || entry.type === 'text') {
      wording.text += wordsOf(entry).slice(0, MAX_TEXT_LENGTH);
    } else if (entry.type === 'value') {
      addValue(entry.value, wording, entry.printed?.text);
    } else if (entry.type === 'phrase') {
      addValue(isDeferred(entry.source) ? entry.source.actual : entry.source, wording);
    } else if (entry.type === 'list') {
      for (const line of entry.lines.slice(0, MAX_COLUMNS)) read(['\n', ...line], wording);
    } else if ('entries' in entry) {
      if (entry.type === 'section') readPlace(entry.place, wording);
      read(entry.entries, wording);
    }
  }
}

function readPlace(place: Place | undefined, wording: Wording): void {
  if (typeof place === 'object' && 'part' in place) addValue(place.part, wording);
  else wording.text += nameOfPlace(place) ?? '';
}

function addValue(value: unknown, wording: Wording, printed?: string): void {
  wording.text += value === null ? 'null' : typeof value;
  wording.values.push(printed ?? value);
}

/** Replaces the data that a matcher may have printed into a text: numbers, and anything in quotes or brackets. */
export function withoutData(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"|\B'.*?'\B|<.*?>|\[.*?\]|-?\d[\d.]*/g, '#');
}

/** The columns to compare faults by: each value by its position, and each word too if the texts differ. */
export function columnsOf(wordings: readonly Wording[]): Column<Wording>[] {
  const [{ text }] = wordings;
  const byPosition = (listOf: (wording: Wording) => readonly unknown[]): Column<Wording>[] =>
    listOf(wordings[0])
      .slice(0, MAX_COLUMNS)
      .map((_, index) => ({ of: (wording) => listOf(wording)[index] }));
  const values = byPosition((wording) => wording.values);
  if (wordings.every((wording) => wording.text === text)) return values;
  return [...byPosition((wording) => (wording.words ??= wording.text.split(/\s+/))), ...values];
}
