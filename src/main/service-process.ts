/** The entry point of the utility process that service-client.ts starts. */
import { messageOf } from '../core/errors.js';
import { runService } from '../node/app/services.js';
import { avoidNativeSharp } from '../node/sharp.js';

export interface ServiceRequest {
  id: number;
  service: string;
  bytes: Uint8Array;
}

export type ServiceReply = { id: number; bytes: Uint8Array } | { id: number; failure: string };

if (process.platform === 'linux') avoidNativeSharp();

process.parentPort.on('message', ({ data }) => {
  const { id, service, bytes } = data as ServiceRequest;
  const reply = (message: ServiceReply): void => process.parentPort.postMessage(message);
  runService(service, bytes).then(
    (result) => reply({ id, bytes: result }),
    (error: unknown) => reply({ id, failure: messageOf(error) }),
  );
});
