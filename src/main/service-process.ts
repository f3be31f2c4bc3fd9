/** The entry point of the utility process that service-client.ts starts. */
import { messageOf } from '../core/errors.js';
import { runService } from '../node/app/services.js';
import { avoidNativeSharp, loadSharp } from '../node/sharp.js';
import { WEBASSEMBLY, type HelperMessage, type ServiceRequest } from './service-messages.js';

const send = (message: HelperMessage): void => process.parentPort.postMessage(message);

if (process.argv.includes(WEBASSEMBLY)) avoidNativeSharp();
try {
  // Now, so that a crash in loading it is blamed on no file.
  loadSharp();
} catch {
  // The files that need sharp will be told why. The others can still be read.
}
send('started');

process.parentPort.on('message', ({ data }) => {
  const { id, service, bytes } = data as ServiceRequest;
  runService(service, bytes).then(
    (result) => send({ id, bytes: result }),
    (error: unknown) => send({ id, failure: messageOf(error) }),
  );
});
