/** Calls between the test and the app's main process, in either direction. */

export interface Channel extends NodeJS.EventEmitter {
  send?(message: object, sent: (error: Error | null) => void): unknown;
}

export type Remote<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

type Reply = { id: number; result?: unknown; failure?: string };
type Message = Reply | { id: number; name: string; args: unknown[] };

/** Calls to a process that ends before it replies give undefined. */
export function callOver<Calls>(channel: Channel): Remote<Calls> {
  const waiting = new Map<number, (reply: Reply) => void>();
  channel.on('message', (message: Message) => 'name' in message || waiting.get(message.id)?.(message));
  channel.on('disconnect', () => waiting.forEach((settle, id) => settle({ id })));
  const call = (name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const id = waiting.size;
      waiting.set(id, ({ result, failure }) => (failure ? reject(new Error(failure)) : resolve(result)));
      channel.send?.({ id, name, args }, (error) => error && resolve(undefined));
    });
  return new Proxy({} as Remote<Calls>, {
    get:
      (_target, name: string) =>
      (...args: unknown[]) =>
        call(name, args),
  });
}

export function answerOver<Calls extends object>(channel: Channel, calls: Calls): void {
  channel.on('message', async (message: Message) => {
    if (!('name' in message)) return;
    const { id, name, args } = message;
    const reply: Reply = { id };
    try {
      reply.result = await (calls[name as keyof Calls] as (...args: unknown[]) => unknown)(...args);
    } catch (error) {
      reply.failure = String(error);
    }
    channel.send?.(reply, () => undefined);
  });
}
