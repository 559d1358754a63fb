import type { SavedInstance, Snapshot } from '../../checkpoints/Checkpoint';

/** Joins the snapshots of a stage's subtasks into the one that a single thread would have taken. */
export function mergeSnapshots(snapshots: readonly Snapshot[]): Snapshot {
  const operators = new Map<string, SavedInstance[]>();
  for (const snapshot of snapshots) {
    for (const [id, instances] of snapshot.operators) {
      const known = operators.get(id) ?? instances;
      const merged = instances.map((each, index) => (each.data.length > 0 ? each : known[index]));
      operators.set(id, merged);
    }
  }
  return { plan: [...new Set(snapshots.flatMap(({ plan }) => plan))], operators };
}
