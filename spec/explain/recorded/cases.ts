import { readdirSync, readFileSync } from 'node:fs';
import * as charmest from 'charmest';
import * as fixtures from './fixtures.js';

const folder = new URL('.', import.meta.url);

/** Each .txt file here, with its assertions and the outcomes that were recorded for them. */
export const FILES = readdirSync(folder)
  .filter((name) => name.endsWith('.txt'))
  .map((name) => {
    const url = new URL(name, folder);
    const entries = readFileSync(url, 'utf8').trim().split('\n\n');
    const cases = entries
      .map((entry) => entry.split('\n'))
      .map(([code, ...lines]) => ({ code, outcome: lines.join('\n') }));
    return { name, url, cases };
  });

export function outcomeOf(code: string): string {
  try {
    new Function('names', `with (names) ${code}`)({ ...charmest, ...fixtures });
    return 'passes';
  } catch (error) {
    return error.name === 'AssertionError' ? error.message.slice(1) : String(error);
  }
}
