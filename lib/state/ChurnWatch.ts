/** How many deletions one key is watched for. A prime, so that keys in rotation all get a turn. */
const SPAN = 1021;

/** Finds out, by watching one deleted key at a time, whether some key is deleted over and over. */
export class ChurnWatch {
  private hasSeenChurn = false;
  private watched: unknown = undefined;
  private repeats = 0;
  private deletions = 0;

  /** Counts a deletion, and tells whether there has been such a key. */
  onDelete(key: unknown): boolean {
    if (this.hasSeenChurn) return true;
    if (this.deletions++ % SPAN === 0) {
      this.watched = key;
      this.repeats = 0;
    } else if (key === this.watched && ++this.repeats === 3) {
      this.watched = undefined;
      this.hasSeenChurn = true;
    }
    return this.hasSeenChurn;
  }
}
