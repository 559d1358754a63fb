import { submit } from 'rxjs-datastream/flink';
const j = await submit('spec/cluster/jobs/t.ts', { parallelism: 2, restarts: 0 });
console.log(j.id, performance.now());
await j.done;
console.log(performance.now());
