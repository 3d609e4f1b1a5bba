import { expose } from 'comlink';

/** Stands in for a `Worker`. It serves `api` over a real channel, and can be made to die. */
export class FakeWorker extends EventTarget {
  isTerminated = false;
  private readonly channel = new MessageChannel();

  constructor(api: object) {
    super();
    expose(api, this.channel.port2);
    this.channel.port1.addEventListener('message', ({ data }) =>
      this.dispatchEvent(new MessageEvent('message', { data })),
    );
    this.channel.port1.start();
  }

  postMessage(message: unknown, transfer: Transferable[]) {
    this.channel.port1.postMessage(message, transfer);
  }

  terminate() {
    this.isTerminated = true;
    this.channel.port1.close();
  }

  die() {
    this.dispatchEvent(Object.assign(new Event('error'), { message: 'out of luck' }));
  }
}

/** Calls that wait until the test lets them end, in the order in which they came. */
export function gate<Call>() {
  const calls: (Call & { end: () => void })[] = [];
  const listeners: (() => void)[] = [];
  return {
    calls,
    enter: (call: Call) =>
      new Promise<void>((end) => {
        calls.push({ ...call, end });
        listeners.shift()?.();
      }),
    async next() {
      if (calls.length === 0) await new Promise<void>((resolve) => listeners.push(resolve));
      return calls.splice(0, 1)[0];
    },
  };
}
