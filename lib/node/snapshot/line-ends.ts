import type { Description } from '../../description/description.js';
import { needsTextDiff } from '../../explain/text/text-difference.js';
import { equalToObject } from '../../matchers/core/equal-to.js';

const STYLES = [
  ['CRLF', /\r\n/],
  ['LF', /(?<!\r)\n/],
  ['CR', /\r(?!\n)/],
] as const;

const GIT_HINT =
  'Git may have converted the line ends of the file. To stop that, give your snapshots the attribute -text in .gitattributes.';
const EDITOR_HINT = 'an editor or a formatter may have added or removed the final newline of the file.';

const stylesIn = (text: string): string =>
  STYLES.flatMap(([name, pattern]) => (pattern.test(text) ? name : [])).join(' and ');
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/**
 * Explains two unequal texts. Different line ends would make every line differ, so they are mentioned once and then
 * ignored.
 */
export function describeTexts(actual: string, stored: string, description: Description): void {
  const [found, wanted] = [actual, stored].map(withLineFeeds);
  const [foundStyles, wantedStyles] = [actual, stored].map(stylesIn);
  const haveOtherEnds = foundStyles !== wantedStyles && foundStyles !== '' && wantedStyles !== '';
  const differInFinalNewline = found === `${wanted}\n` || wanted === `${found}\n`;

  if (haveOtherEnds) {
    description
      .appendText(`had ${foundStyles} line ends where the snapshot has ${wantedStyles}`)
      .appendText(found === wanted ? ', and was otherwise the same' : '\n');
  }
  if (differInFinalNewline) {
    description
      .appendText(
        found.length > wanted.length
          ? 'had a final newline that the snapshot lacks'
          : 'lacked the final newline of the snapshot',
      )
      .appendText(', and was otherwise the same')
      .appendHint(EDITOR_HINT);
  } else if (!haveOtherEnds) {
    describeContent(actual, stored, description);
  } else if (found !== wanted) {
    describeContent(found, wanted, description);
  }
  if (haveOtherEnds || found === wanted) description.appendHint(GIT_HINT);
}

function describeContent(actual: string, stored: string, description: Description): void {
  description.appendMismatchOf(equalToObject(stored), actual);
  if (!needsTextDiff(actual, stored)) description.appendText('\nthe snapshot holds ').appendValue(stored);
}
