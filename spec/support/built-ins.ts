// For each class of the language, the web platform and Node: a function that makes an instance from 1 or 2.
// The instances for 1 and 2 differ. A class that this version of Node lacks is left out.
import * as crypto from 'node:crypto';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { Agent } from 'node:http';
import * as net from 'node:net';
import { createHistogram } from 'node:perf_hooks';
import { PassThrough, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import * as util from 'node:util';
import { Script } from 'node:vm';

const host = globalThis as any;
const { Intl, WebAssembly } = host;
const either = (n, one, other) => (n === 1 ? one : other);
const locale = (n) => either(n, 'en', 'de');
const using = (value, change) => (change(value), value);

/** A module with one empty section of this name. */
const wasm = (n) => new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 0, 2, 1, 96 + n));
const PAIRS = [1, 2].map(() => crypto.generateKeyPairSync('ed25519'));
const pem = (key) => key.export({ format: 'pem', type: key.type === 'public' ? 'spki' : 'pkcs8' });

const MAKERS: Record<string, (n: 1 | 2) => object> = {
  AggregateError: (n) => new AggregateError([new Error(`${n}`)]),
  SuppressedError: (n) => new host.SuppressedError(new Error('close'), new Error(`${n}`)),
  'SuppressedError, error': (n) => new host.SuppressedError(new Error(`${n}`), new Error('use')),
  DOMException: (n) => new DOMException('a', either(n, 'AbortError', 'DataError')),
  QuotaExceededError: (n) => new host.QuotaExceededError('full', { quota: n }),
  'WebAssembly.CompileError': (n) => new WebAssembly.CompileError(`${n}`),
  ArrayBuffer: (n) => new ArrayBuffer(n),
  'ArrayBuffer, detached': (n) =>
    using(new ArrayBuffer(0), (buffer) => n === 2 && structuredClone(buffer, { transfer: [buffer] })),
  'Uint8Array, detached': (n) =>
    using(new Uint8Array(n - 1), ({ buffer }) => n === 2 && structuredClone(buffer, { transfer: [buffer] })),
  'DataView, detached': (n) =>
    using(new DataView(new ArrayBuffer(0)), ({ buffer }) => n === 2 && structuredClone(buffer, { transfer: [buffer] })),
  SharedArrayBuffer: (n) => new SharedArrayBuffer(n),
  Float16Array: (n) => host.Float16Array.of(n),
  WeakRef: (n) => new WeakRef(PAIRS[n - 1]),
  FinalizationRegistry: (n) => new FinalizationRegistry(() => n),
  DisposableStack: (n) => using(new host.DisposableStack(), (stack) => n === 2 && stack.defer(() => {})),
  AsyncDisposableStack: (n) => using(new host.AsyncDisposableStack(), (stack) => n === 2 && stack.defer(() => {})),
  'Intl.Locale': (n) => new Intl.Locale(locale(n)),
  'Intl.Locale, an extension': (n) => new Intl.Locale(`en-US-u-ms-${either(n, 'metric', 'ussystem')}`),
  'Intl.Locale, private use': (n) => new Intl.Locale(`en-x-${n}`),
  ...Object.fromEntries(
    'Collator DateTimeFormat DurationFormat ListFormat NumberFormat PluralRules RelativeTimeFormat Segmenter'
      .split(' ')
      .map((name) => [`Intl.${name}`, (n) => new Intl[name](locale(n))]),
  ),
  'Intl.DisplayNames': (n) => new Intl.DisplayNames(locale(n), { type: 'region' }),
  'Intl.Segments': (n) => new Intl.Segmenter().segment(`${n}`),
  'Temporal.PlainDate': (n) => new host.Temporal.PlainDate(2026, 1, n),
  'Temporal.Duration': (n) => new host.Temporal.Duration(n),
  'WebAssembly.Module': wasm,
  'WebAssembly.Instance': (n) => new WebAssembly.Instance(wasm(n)),
  'WebAssembly.Global': (n) => new WebAssembly.Global({ value: 'i32' }, n),
  'WebAssembly.Memory': (n) =>
    using(new WebAssembly.Memory({ initial: 1 }), ({ buffer }) => new Uint8Array(buffer).fill(n)),
  'WebAssembly.Table': (n) => new WebAssembly.Table({ element: 'externref', initial: 1 }, n),
  'WebAssembly.Tag': (n) => new WebAssembly.Tag({ parameters: [either(n, 'i32', 'f64')] }),
  'WebAssembly.Exception': (n) => new WebAssembly.Exception(new WebAssembly.Tag({ parameters: ['i32'] }), [n]),
  URL: (n) => new URL(`https://example.org/${n}`),
  URLPattern: (n) => new host.URLPattern({ pathname: `/${n}` }),
  'URLPattern, ignoreCase': (n) => new host.URLPattern({ pathname: '/a' }, { ignoreCase: n === 1 }),
  URLSearchParams: (n) => new URLSearchParams({ n: `${n}` }),
  Headers: (n) => new Headers({ n: `${n}` }),
  FormData: (n) => using(new FormData(), (form) => form.set('n', `${n}`)),
  Request: (n) => new Request(`https://example.org/${n}`),
  'Request, body': (n) => new Request('https://example.org', { method: 'POST', body: `${n}` }),
  Response: (n) => new Response(null, { status: 200 + n }),
  'Response, body': (n) => new Response(`${n}`),
  Blob: (n) => new Blob([`${n}`]),
  File: (n) => new File([`${n}`], 'a', { lastModified: 0 }),
  AbortController: (n) => using(new AbortController(), (controller) => controller.abort(n)),
  AbortSignal: (n) => AbortSignal.abort(n),
  Event: (n) => new Event(`${n}`),
  CustomEvent: (n) => new CustomEvent('a', { detail: n }),
  MessageEvent: (n) => new MessageEvent('a', { data: n }),
  CloseEvent: (n) => new host.CloseEvent('a', { code: n }),
  ErrorEvent: (n) => new host.ErrorEvent('a', { lineno: n }),
  EventTarget: (n) => using(new EventTarget(), (target) => target.addEventListener(`${n}`, Date)),
  TextDecoder: (n) => new TextDecoder(either(n, 'utf-8', 'utf-16le')),
  'TextDecoder, half a character': (n) =>
    using(new TextDecoder(), (decoder) => decoder.decode(Uint8Array.of(0xc2 + n), { stream: true })),
  TextDecoderStream: (n) => new TextDecoderStream(either(n, 'utf-8', 'utf-16le')),
  CompressionStream: (n) => new CompressionStream(either(n, 'gzip', 'deflate')),
  ReadableStream: (n) => new ReadableStream({ start: (controller) => controller.enqueue(n) }),
  ReadableStreamDefaultReader: (n) => new ReadableStream({ start: (controller) => controller.enqueue(n) }).getReader(),
  WritableStreamDefaultWriter: (n) => new WritableStream({}, { highWaterMark: n }).getWriter(),
  CountQueuingStrategy: (n) => new CountQueuingStrategy({ highWaterMark: n }),
  ByteLengthQueuingStrategy: (n) => new ByteLengthQueuingStrategy({ highWaterMark: n }),
  BroadcastChannel: (n) => using(new BroadcastChannel(`${n}`), (channel) => channel.close()),
  MessageChannel: (n) => using(new MessageChannel(), ({ port1 }) => port1.postMessage(n)),
  PerformanceMark: (n) => new host.PerformanceMark('a', { startTime: 0, detail: n }),
  PerformanceObserver: (n) => new PerformanceObserver(() => n),
  'a secret key': (n) => crypto.createSecretKey(Buffer.alloc(4, n)),
  'a public key': (n) => crypto.createPublicKey(pem(PAIRS[n - 1].publicKey)),
  'a private key': (n) => crypto.createPrivateKey(pem(PAIRS[n - 1].privateKey)),
  Hash: (n) => crypto.createHash('sha1').update(`${n}`),
  Hmac: (n) => crypto.createHmac('sha1', `${n}`),
  Cipheriv: (n) => crypto.createCipheriv('aes-128-ctr', Buffer.alloc(16, n), Buffer.alloc(16)),
  Sign: (n) => crypto.createSign('sha256').update(`${n}`),
  ECDH: (n) => using(crypto.createECDH('prime256v1'), (ecdh) => ecdh.setPrivateKey(Buffer.alloc(32, n))),
  DiffieHellmanGroup: (n) => crypto.getDiffieHellman(either(n, 'modp14', 'modp15')),
  Histogram: (n) => using(createHistogram(), (histogram) => histogram.record(n)),
  'Histogram, the same summary': (n) =>
    using(createHistogram(), (histogram) =>
      either(n, [1, 5, 6, 9, 9], [1, 4, 8, 8, 9]).forEach((each) => histogram.record(each)),
    ),
  MIMEType: (n) => new util.MIMEType(`text/plain; n=${n}`),
  MIMEParams: (n) => new util.MIMEType(`text/plain; n=${n}`).params,
  BlockList: (n) => using(new net.BlockList(), (list) => list.addAddress(`192.0.2.${n}`)),
  SocketAddress: (n) => new net.SocketAddress({ port: n }),
  StringDecoder: (n) => using(new StringDecoder(), (decoder) => decoder.write(Buffer.of(0xc2 + n))),
  Script: (n) => new Script(`${n}`),
  EventEmitter: (n) => new EventEmitter().on(`${n}`, Date),
  Readable: (n) => using(new Readable({ read() {} }), (stream) => stream.push(`${n}`)),
  PassThrough: (n) => new PassThrough().end(`${n}`),
  Agent: (n) => new Agent({ maxSockets: n }),
  Stats: (n) => statSync(either(n, '/', process.execPath)),
};

export const BUILT_INS = Object.entries(MAKERS).filter(([, make]) => {
  try {
    return make(1);
  } catch (error) {
    if (/is not a constructor|Cannot read properties of undefined/.test(error.message)) return false;
    throw error;
  }
});
