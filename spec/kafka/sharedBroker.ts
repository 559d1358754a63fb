import type { TestProject } from 'vitest/node';
import { Broker } from './Broker';

declare module 'vitest' {
  interface ProvidedContext {
    broker: Pick<Broker, 'address' | 'saslAddress'>;
  }
}

export default async function setup(project: TestProject) {
  const broker = await Broker.launch();
  project.provide('broker', { address: broker.address, saslAddress: broker.saslAddress });
  return () => broker.dispose();
}
