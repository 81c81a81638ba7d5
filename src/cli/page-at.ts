import { get } from 'node:http';

const LONGEST_WAIT_MS = 3000;
/** Flyback's own page has about a thousand characters. */
const MOST_CHARACTERS = 65_536;

/**
 * Returns the start of the page at an address on this computer. It is empty if the answer is no page, and null if none
 * comes. Only that address is asked: no redirect is followed, and no proxy is used.
 */
export function pageAt(address: string): Promise<string | null> {
  return new Promise((resolve) => {
    let text = '';
    const signal = AbortSignal.timeout(LONGEST_WAIT_MS);
    const request = get(address, { agent: false, signal }, (response) => {
      if (response.statusCode !== 200) return void request.destroy();
      response.setEncoding('utf8').on('data', (chunk: string) => {
        text += chunk;
        if (text.length > MOST_CHARACTERS) request.destroy();
      });
    });
    // The `close` event follows an error too, so it settles the promise in every case.
    request.on('error', () => {});
    request.on('close', () => resolve(signal.aborted && text === '' ? null : text));
  });
}
