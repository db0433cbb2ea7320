import { MAX_LINE_WIDTH, widthOf } from '../../print/columns.js';
import { isObject } from '../../reflect/guards.js';
import { printBare } from '../description.js';
import type { Expectation } from '../expectation.js';
import { joinSpans, type Span } from '../spans.js';
import { type Line, linesUnder, parentOf, textOfLine } from './lines.js';
import { hasTextOfLines } from './text-lines.js';

// A matcher that holds another often shows a value, which the inner one then shows again. Neither can know that, so the
// repeats are removed from the finished lines.

/** In a longer value, a line that points to a field is worth its repetition. */
const MAX_SCANNED_WIDTH = 80;

/** A shorter value is as quick to read as the words that would refer to it. */
const MIN_REFERRED_LENGTH = 13;

const LIKEWISE = 'likewise';

export function withoutRepeats(lines: readonly Line[], expectation: Expectation): Line[] {
  return withReferences(withLikewise(withoutIdleLines(withoutEchoes(lines), expectation)));
}

/** Drops a remark under one part of a combination, such as `the status was <500>`, if another part failed on that. */
function withoutEchoes(lines: readonly Line[]): Line[] {
  return lines.filter((line, index) => {
    const values = line.spans.filter(({ printed }) => printed);
    if (values.length !== 1 || line.spans.some(({ caption }) => caption)) return true;
    const part = lines[parentOf(lines, index)] as Line | undefined;
    if (!part || startOfReason(part) === 0 || linesUnder(lines, index).length > 0) return true;
    return !lines.some((other) => {
      if (other === part || startOfReason(other) === 0 || pathOfPart(other) !== pathOfPart(part)) return false;
      const [feature, ...reason] = other.spans.slice(startOfReason(other));
      const isSameFeature = feature?.caption && textOfLine(line) === `the ${feature.text}was ${values[0].text}`;
      return isSameFeature && reason.some((span) => isWholeActual(span) && showsSameValue(span, values[0]));
    });
  });
}

/** Drops the lines under a value if they only repeat its parts, and what the expectation says about them. */
function withoutIdleLines(lines: readonly Line[], expectation: Expectation): Line[] {
  const kept: Line[] = [];
  for (let index = 0; index < lines.length; index++) {
    const parent = lines[index];
    kept.push(parent);
    const details = textOfLine(parent).endsWith(':') ? [] : linesUnder(lines, index);
    if (details.length === 0) continue;
    const isIdle = details.every((line) => onlyRepeats(line, parent, expectation));
    const replacement = isIdle ? [] : caretUnder(parent, details, expectation);
    if (!replacement) continue;
    expectation.isReliedOn = true;
    if (!isIdle) {
      kept[kept.length - 1] = { ...parent, spans: parent.spans.map((span) => ({ ...span, keepsLine: true })) };
    }
    kept.push(...replacement);
    index += details.length;
  }
  return kept;
}

function onlyRepeats(line: Line, parent: Line, expectation: Expectation): boolean {
  const path = pathOf(line);
  const rest = line.spans.slice(line.spans.findIndex(({ role }) => role === 'path') + (path ? 2 : 1));
  const [wanted, found] = [rest.at(-3), rest.at(-1)];
  const words = joinSpans(rest.filter((span) => span !== found && span !== wanted));
  const isPlain = words === 'was ' || (words === 'expected , was ' && expectation.includes(wanted?.text ?? ''));
  return isPlain && found !== undefined && isShownIn(parent, found, path);
}

/** Whether a line shows a value: as it is, as an error's message, or as a field of a small object. */
function isShownIn({ spans }: Line, span: Span, path: string | undefined): boolean {
  if (span.role !== 'actual' || !span.printed) return false;
  const bare = printBare(span.printed.value, { keepsQuotes: true });
  return spans.some((other) => {
    if (other.role !== 'actual') return false;
    if (path === undefined) return showsSameValue(other, span);
    if (path === 'message') return other.text.includes(`(${bare})`) || other.text === bare;
    return (
      other.text.length <= MAX_SCANNED_WIDTH &&
      [',', ' }'].some((end) => other.text.includes(` ${path}: ${bare}${end}`))
    );
  });
}

/** A matcher may have changed an object between the two, so their texts count too. */
function showsSameValue(earlier: Span, { text, printed }: Span): boolean {
  const isSameValue = earlier.printed && printed && Object.is(earlier.printed.value, printed.value);
  return Boolean(isSameValue && (earlier.text === text || printed.style.isKeysOnly || !isObject(printed.value)));
}

/** Of two stacked texts that the reader has already seen, only the caret is new. It goes under the one that was found. */
function caretUnder(parent: Line, details: readonly Line[], expectation: Expectation): Line[] | undefined {
  if (details.length !== 4 || details[3].spans.at(-1)?.role !== 'caret') return undefined;
  const [, wanted, found] = details.map(({ spans }) => spans.at(-1) as Span);
  const text = textOfLine(parent);
  const start = text.indexOf(found.text.slice(1, -1)) - 1;
  if (start < 0 || parent.indent + widthOf(text) > MAX_LINE_WIDTH) return undefined;
  if (wanted.pair === undefined || !expectation.includes(wanted.pair)) return undefined;
  const column = details[3].indent - details[2].indent - joinSpans(details[2].spans.slice(0, -1)).length;
  return [{ ...details[3], indent: parent.indent + widthOf(text.slice(0, start)) + column }];
}

/** A part of a combination that fails for the same reason as the part before it only says so. */
function withLikewise(lines: readonly Line[]): Line[] {
  let last: { reason: string; indent: number } | undefined;
  return lines.map((line) => {
    const start = startOfReason(line);
    if (start === 0) {
      if (last && line.indent <= last.indent) last = undefined;
      return line;
    }
    const reason = joinSpans(line.spans.slice(start));
    const isRepeat = reason === last?.reason && reason.length > LIKEWISE.length && !reason.endsWith(':');
    last = { reason, indent: line.indent };
    return isRepeat ? { ...line, spans: [...line.spans.slice(0, start), { text: LIKEWISE }] } : line;
  });
}

/** Refers to a value that was the last one to be shown, or that the line above shows a part of. */
function withReferences(lines: readonly Line[]): Line[] {
  let last: { span: Span; line: Line } | undefined;
  return lines.flatMap((line, index) => {
    const path = pathOf(line);
    const parent = lines[parentOf(lines, index)] as Line | undefined;
    const isRepeat = (span: Span): boolean => {
      if (last && showsSameValue(last.span, span)) {
        // An equal primitive at another path is another value to the reader.
        const isAtSamePlace = path === undefined || path === pathOf(last.line) || isObject(span.printed?.value);
        // A text is worth showing as its lines, if it has only been shown with escapes.
        if (isAtSamePlace && (hasTextOfLines(last.line) || !hasTextOfLines(line))) return true;
      }
      return parent !== undefined && (isShownIn(parent, span, path) || isShownIn(parent, span, undefined));
    };
    const spans = line.spans.map((span, at) => {
      if (!isWholeActual(span)) return span;
      const before = line.spans[at - 1]?.text ?? '';
      // The two sides of an equality stay together.
      if (span.text.length >= MIN_REFERRED_LENGTH && !before.endsWith(', was ') && isRepeat(span)) {
        return { text: /(was |with \w+ |\()$/.test(before) ? 'as above' : 'it' };
      }
      return span;
    });
    const isIdle = last && path === pathOf(last.line) && joinSpans(spans) === `${path}: was as above`;
    if (isIdle && parent && linesUnder(lines, index).length === 0) return [];
    const span = spans.findLast(isWholeActual);
    if (span) last = { span, line };
    return { ...line, spans };
  });
}

function pathOf({ spans }: Line): string | undefined {
  return spans.find(({ role }) => role === 'path')?.text;
}

function isWholeActual({ role, printed }: Span): boolean {
  return role === 'actual' && printed !== undefined && printed.focus === undefined;
}

/** The index of the first span after the name of a part of a combination, or 0 if the line names none. */
function startOfReason({ spans }: Line): number {
  return spans.findLastIndex(({ caption }) => caption === 'part') + 1;
}

function pathOfPart(line: Line): string | undefined {
  return pathOf({ ...line, spans: line.spans.slice(0, startOfReason(line)) });
}
