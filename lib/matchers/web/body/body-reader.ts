import { misuse } from '../../../protocol/misuse.js';
import { bytesOf } from '../../../reflect/kind.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { chunksOf, close, isStream } from '../../../reflect/streams.js';
import type { Deadline } from '../../../runtime/deadline.js';
import type { BodyText } from '../message.js';
import { inflationOf, isIncoming } from './clients.js';
import { canInflate, codingsLeft, inflate, type Inflation, withOverhead } from './codings.js';
import { isBytes, textOfBytes, tooLarge } from './from-bytes.js';
import { sizeOf, textOfString } from './from-text.js';
import { lostEndOf, sourceOf } from './streams.js';

/** The methods with which clients return a whole body. */
interface WholeBodyMethods {
  clone(): WholeBodyMethods;
  arrayBuffer(): Promise<ArrayBuffer>;
  body(): Promise<Uint8Array>;
}

export const WAIT_LONGER = 'To wait longer, raise the limit: received(response, { timeout })';

/** Reads the body of a message, within limits on size and time. */
export class BodyReader {
  /** The number of bytes read so far. */
  private size = 0;
  private buffer: Uint8Array = new Uint8Array(0);
  private readonly texts: string[] = [];
  private readonly source: object | undefined;
  private inflation: Inflation;
  private cancelChunks: (() => void) | undefined;

  constructor(
    private readonly message: object,
    private readonly maxBytes: number,
    private readonly deadline: Deadline,
  ) {
    this.source = sourceOf(message);
    this.inflation = isIncoming(this.source) ? 'not done' : inflationOf(message);
  }

  async read(): Promise<BodyText> {
    const { message, source, maxBytes } = this;
    // The clone of a Node stream would wait for ever for the original to be read.
    const isCloned = hasMethod(message, 'arrayBuffer') && hasMethod(message, 'clone') && !hasMethod(source, 'pipe');
    const owner = (isCloned ? (message as WholeBodyMethods).clone() : message) as WholeBodyMethods;
    const stream = isCloned ? sourceOf(owner) : source;
    const whole = [owner, source].find((each) => hasMethod(each, 'arrayBuffer')) as WholeBodyMethods | undefined;
    if (hasMethod(stream, 'getReader') || (isStream(stream) && !whole)) {
      const problem = await this.drain(stream as object);
      if (problem) return problem;
    } else if (whole || hasMethod(message, 'body')) {
      this.buffer = bytesOf(await (whole ? whole.arrayBuffer() : owner.body()));
      this.size = this.buffer.length;
    } else {
      throw misuse('received', 'a response whose body can be read', message);
    }
    const stopped = this.texts.length === 0 && !canInflate() ? await this.inflateByStream() : undefined;
    if (stopped) return stopped;
    if (this.isTooLarge(false)) return tooLarge(maxBytes);
    const { inflation } = this;
    const encoding = (peek(source, 'readableEncoding') ?? undefined) as string | undefined;
    if (this.texts.length === 0 && !encoding) return textOfBytes(this.bytes(), message, inflation, maxBytes);
    const remedy = encoding && 'Leave out the call of setEncoding()';
    return textOfString(this.texts.join('') + lostEndOf(source), message, { inflation, encoding, remedy }, maxBytes);
  }

  /** Stops reading, and releases the connection. */
  cancel(): void {
    this.cancelChunks?.();
    close(this.source);
    // A clone has put a new stream here, and the connection stays open until both are cancelled.
    close(peek(this.message, 'body'));
  }

  /** The problem to report when the time is up. The bytes read so far may already be too many. */
  lateProblem(): BodyText {
    return this.isTooLarge(true)
      ? tooLarge(this.maxBytes)
      : { problem: `did not end within ${this.deadline.timeout} ms. ${WAIT_LONGER}`, isOverLimit: true };
  }

  /** @param inflates Whether to inflate the bytes so far to find their size, which takes time. */
  private isTooLarge(inflates: boolean): boolean {
    const codings = this.codings();
    if (codings.length === 0) return this.size > this.maxBytes;
    if (this.size > withOverhead(this.maxBytes)) return true;
    return inflates && 'isTooLarge' in inflate(this.bytes(), codings, this.maxBytes, false);
  }

  private codings(): string[] {
    return codingsLeft(this.message, this.inflation);
  }

  private bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  private async drain(stream: object): Promise<BodyText | undefined> {
    const chunks = chunksOf(stream);
    this.cancelChunks = (): void => close(chunks);
    const limit = this.codings().length > 0 ? withOverhead(this.maxBytes) : this.maxBytes;
    for (let checkedAt = 0, chunk = await chunks.next(); !chunk.done; chunk = await chunks.next()) {
      // If a stream always has a chunk ready, timers never get to run.
      if (this.deadline.isOver) return this.lateProblem();
      if (!this.add(chunk.value)) return { problem: 'is a stream of neither bytes nor text' };
      if (this.size > limit) return tooLarge(this.maxBytes);
      // Inflating is done only each time the size doubles, which keeps the total work linear.
      if (this.size < 2 * checkedAt + 1024) continue;
      if (this.isTooLarge(true)) return tooLarge(this.maxBytes);
      checkedAt = this.size;
    }
    return undefined;
  }

  private add(chunk: unknown): boolean {
    if (typeof chunk === 'string' && this.buffer.length === 0) {
      this.texts.push(chunk);
      this.size += sizeOf(chunk);
      return true;
    }
    if (this.texts.length > 0 || !isBytes(chunk)) return false;
    const bytes = bytesOf(chunk);
    if (this.size + bytes.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.size + bytes.length, 2 * this.buffer.length));
      larger.set(this.bytes());
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
    return true;
  }

  /** For browsers, and for Node before 20.16. If it fails, the bytes stay as they are. */
  private async inflateByStream(): Promise<BodyText | undefined> {
    const codings = this.codings();
    if (codings.length === 0) return undefined;
    const inflated = new BodyReader({}, this.maxBytes, this.deadline);
    try {
      const stream = codings.reduceRight(
        (bytes, coding) =>
          bytes.pipeThrough(new DecompressionStream(coding.replace(/^x-/, '').replace(/^br$/, 'brotli') as 'gzip')),
        new Blob([this.bytes()]).stream(),
      );
      const problem = await inflated.drain(stream);
      if (problem) inflated.cancel();
      else [this.buffer, this.size, this.inflation] = [inflated.buffer, inflated.size, 'done'];
      return problem;
    } catch {
      return undefined;
    }
  }
}
