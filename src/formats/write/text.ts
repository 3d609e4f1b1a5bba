/** Numbers and users' names, as files hold them. */

const encoder = new TextEncoder();

export const encode = (text: string): Uint8Array => encoder.encode(text);

const XML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** What XML 1.0 cannot hold in any form becomes U+FFFD. lib3mf refuses numeric references, so there are none. */
export const escapeFor3mf = (text: string): string =>
  text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => XML_ESCAPES[character]);

/** Also keeps tabs and line breaks, which an attribute would turn into spaces. */
export const escapeXml = (text: string): string =>
  escapeFor3mf(text).replace(/[\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

/** For a header that has no escapes: ASCII letters, digits and a few marks that no format gives a meaning. */
export const plainName = (text: string, longest: number): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w .+()-]/gu, '_')
    .slice(0, longest)
    .trim();

/** Rounded to so many decimals, with neither an exponent nor trailing zeros. */
export function decimal(value: number, decimals: number): string {
  const text = value.toFixed(decimals).replace(/(\.\d*?)0+$/, '$1');
  return text.replace(/\.$/, '').replace(/^-0$/, '0');
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
