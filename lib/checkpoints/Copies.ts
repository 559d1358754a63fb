/**
 * The copy of each object that has been met. Most state shares no object, and until one comes twice
 * a Set does in one look-up what takes a Map two.
 */
export class Copies {
  private readonly originals = new Set<object>();
  /** In the order of `originals`. */
  private readonly inOrder: object[] = [];
  private byOriginal: Map<object, object> | undefined = undefined;

  /** If this finds none, the next call must be the `add` of that object. */
  find(original: object): object | undefined {
    if (!this.byOriginal) {
      if (this.originals.add(original).size > this.inOrder.length) return undefined;
      this.byOriginal = new Map();
      let index = 0;
      for (const each of this.originals) this.byOriginal.set(each, this.inOrder[index++]);
    }
    return this.byOriginal.get(original);
  }

  add(original: object, copy: object): void {
    if (this.byOriginal) this.byOriginal.set(original, copy);
    else this.inOrder.push(copy);
  }
}
