import type { Channel, Route } from '../../repositories/machine';
import { Connections } from './connections';
import { faultOf } from './faults';

export function openChannel(route: Route): Channel {
  const connections = new Connections(route);
  return {
    send: (request) => connections.send(request).catch((error: unknown) => Promise.reject(faultOf(error, route))),
    close: () => connections.close(),
  };
}
