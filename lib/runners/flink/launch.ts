import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { clusterError, javaError } from './clusterError';

const ANNOUNCEMENT = /^rxjs-datastream submitted (\w+) (\S+)$/;
const JAVA_OPTIONS = [
  '--add-opens=java.base/java.util=ALL-UNNAMED',
  '-Dfile.encoding=UTF-8',
  '-Dstdout.encoding=UTF-8',
];
const FOR_THROUGHPUT = ['-XX:+UseParallelGC'];
const FOR_A_QUICK_START = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];
const NO_JAVA = 'Java could not be started. Install a JDK 17 or later, or set JAVA_HOME.';

/** A job that Flink has accepted. */
export interface Launch {
  readonly id: string;
  readonly address: string;
  /** Set once an embedded cluster has gone. */
  loss(): Error | undefined;
  /** Ends an embedded cluster, and resolves when our Java process has gone. */
  close(): Promise<void>;
}

/** Runs Submit.java on the job in `folder`. What an embedded job prints is passed on. */
export function launch(
  jars: readonly string[],
  folder: string,
  isEmbedded: boolean,
): Promise<Launch> {
  const { JAVA_HOME } = process.env;
  const args = [
    ...JAVA_OPTIONS,
    // So that nothing is left behind if Java is killed.
    `-Djava.io.tmpdir=${folder}`,
    ...(isEmbedded ? FOR_THROUGHPUT : FOR_A_QUICK_START),
    ...['-cp', jars.join(delimiter), 'rxjsdatastream.Submit', folder],
  ];
  // Ctrl-C must reach the submitter alone, which may still want a savepoint. An embedded cluster
  // ends with the submitter all the same, because its input closes.
  const options = { detached: isEmbedded, windowsHide: true };
  const java = spawn(JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java', args, options);
  let errors = '';
  java.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
  const exit = new Promise<void>((resolve) => java.on('close', () => resolve()));
  let loss: Error | undefined;
  void exit.then(() => {
    const status = java.signalCode ?? java.exitCode;
    if (isEmbedded) loss = clusterError(`the embedded cluster ended with ${status}.`, errors);
  });
  const close = (): Promise<void> => (java.stdin.destroy(), exit);

  return new Promise((resolve, reject) => {
    java.on('error', (cause) => reject(clusterError(NO_JAVA, cause)));
    void exit.then(() => reject(javaError('the job could not be submitted', errors)));
    createInterface({ input: java.stdout }).on('line', (line) => {
      const [, id, address] = ANNOUNCEMENT.exec(line) ?? [];
      if (id) resolve({ id, address: address.replace(/\/$/, ''), loss: () => loss, close });
      else console.log(line);
    });
  });
}
