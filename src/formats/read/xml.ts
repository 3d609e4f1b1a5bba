/** Walks an XML file element by element, with errors that name the place. */
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { DesignError, quote } from '../../design/errors.ts';
import { checkFileSize, decodeText, parseDecimal } from '../../design/text.ts';
import { MAX_DEPTH } from './xml-notes.ts';

/** NaN for all that is not a plain, finite decimal. */
export function parseNumber(text: string): number {
  const value = parseDecimal(text);
  return Number.isFinite(value) ? value : NaN;
}

const place = (part: string, line: number): string => `${part && `${part}, `}line ${line}`;

export class XmlElement {
  readonly #tag: SaxesTagNS;
  readonly #part: string;
  readonly line: number;
  readonly parent: XmlElement | undefined;
  /** Set by a visitor that wants the text directly inside. */
  onText?: (text: string) => void;

  constructor(tag: SaxesTagNS, part: string, line: number, parent: XmlElement | undefined) {
    this.#tag = tag;
    this.#part = part;
    this.line = line;
    this.parent = parent;
  }

  /** Without its prefix. */
  get name(): string {
    return this.#tag.local;
  }

  get namespace(): string {
    return this.#tag.uri;
  }

  get place(): string {
    return `${place(this.#part, this.line)}, <${this.name}>`;
  }

  fail(cause: string): never {
    throw new DesignError(this.place, cause);
  }

  /** The namespace that this very element gives a prefix. */
  declared(prefix: string): string | undefined {
    return this.#tag.ns[prefix];
  }

  /**
   * An attribute, trimmed; a blank one counts as absent. `name` is in lower case and matches any. It may be
   * bare, or in the given namespace.
   */
  text(name: string, namespace = ''): string | undefined {
    const { attributes } = this.#tag;
    if (name in attributes) return attributes[name].value.trim() || undefined;
    for (const key in attributes) {
      const { local, uri, value } = attributes[key];
      if ((uri === '' || uri === namespace) && local.toLowerCase() === name) return value.trim() || undefined;
    }
    return undefined;
  }

  required(name: string): string {
    return this.text(name) ?? this.fail(`${name} is missing`);
  }

  number(name: string, namespace?: string): number {
    const text = this.text(name, namespace) ?? this.fail(`${name} is missing`);
    const value = parseNumber(text);
    if (!Number.isNaN(value)) return value;
    const advice = text.includes(',') ? '; write it with a decimal point and no commas' : '';
    return this.fail(`${name} must be a finite number, but is ${quote(text)}${advice}`);
  }

  /** An optional number that cannot be negative. */
  size(name: string, namespace?: string): number | undefined {
    if (this.text(name, namespace) === undefined) return undefined;
    const value = this.number(name, namespace);
    return value >= 0 ? value : this.fail(`${name} cannot be negative, but is ${value}`);
  }

  /** An optional word from a list, in any letter case. */
  choice<Word extends string>(name: string, words: readonly Word[], namespace?: string): Word | undefined {
    const text = this.text(name, namespace);
    if (text === undefined) return undefined;
    return (
      words.find((word) => word === text.toLowerCase()) ??
      this.fail(`${name} must be one of ${words.join(', ')}, but is ${quote(text)}`)
    );
  }
}

/** A byte-order mark or the zero bytes of UTF-16 go before the declaration, which editors leave as it was. */
function decodeXml(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  if (declared === undefined || /^(utf|(us-)?ascii)/i.test(declared)) return decodeText(bytes);
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    throw new DesignError('line 1', `the file cannot be read as ${quote(declared)}; save it as UTF-8`);
  }
}

/**
 * Calls `visit` as each element opens; if it returns false, all within that element is passed over. `part`
 * names the file in errors, if it lies in an archive. No entity is ever defined, so none is expanded.
 */
export function walkXml(bytes: Uint8Array, part: string, visit: (element: XmlElement) => boolean): void {
  let whole: string;
  try {
    whole = decodeXml(bytes);
  } catch (error) {
    throw part && error instanceof DesignError ? new DesignError(part, error.message) : error;
  }
  // XML forbids blank lines above the declaration, but they do no harm.
  const text = whole.trimStart();
  if (text === '') throw new DesignError(part, 'the file is empty');
  const linesAbove = whole.slice(0, whole.length - text.length).replace(/[^\n]/g, '').length;

  const parser = new SaxesParser({ xmlns: true });
  const fail = (cause: string): never => {
    throw new DesignError(place(part, parser.line + linesAbove), cause);
  };
  if (!text.startsWith('<')) fail('this is not XML, which starts with "<"');

  let open: XmlElement | undefined;
  let [depth, skippedFrom, ended] = [0, Infinity, false];
  parser.on('error', ({ message }) => {
    if (ended) fail(`the file is cut short${open ? ` inside <${open.name}>` : ''}`);
    fail(`the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) fail('the file defines XML entities, which are never expanded');
  });
  parser.on('opentag', (tag) => {
    if (++depth > MAX_DEPTH) fail(`elements are nested deeper than the limit of ${MAX_DEPTH}`);
    open = new XmlElement(tag, part, parser.line + linesAbove, open);
    if (depth < skippedFrom && !visit(open)) skippedFrom = depth;
  });
  parser.on('text', (content) => open?.onText?.(content));
  parser.on('closetag', () => {
    if (depth-- === skippedFrom) skippedFrom = Infinity;
    open = open?.parent;
  });
  parser.write(text);
  ended = true;
  parser.close();
}
