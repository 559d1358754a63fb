/**
 * A buffered record, and a node of an AVL tree ordered by timestamp and then by arrival. A sorted
 * array would move all later records for each one that comes out of order.
 */
export interface TimeNode<T> {
  readonly value: T;
  readonly timestamp: number;
  isMatched: boolean;
  earlier: TimeTree<T>;
  later: TimeTree<T>;
  height: number;
}

export type TimeTree<T> = TimeNode<T> | undefined;

export function leaf<T>(value: T, timestamp: number): TimeNode<T> {
  return { value, timestamp, isMatched: false, earlier: undefined, later: undefined, height: 1 };
}

/** Adds a leaf, and returns the new root. */
export function insert<T>(tree: TimeTree<T>, node: TimeNode<T>): TimeNode<T> {
  if (!tree) return node;
  if (node.timestamp < tree.timestamp) tree.earlier = insert(tree.earlier, node);
  else tree.later = insert(tree.later, node);
  return balance(tree);
}

export function first<T>(tree: TimeNode<T>): TimeNode<T> {
  return tree.earlier ? first(tree.earlier) : tree;
}

/** Removes the first node, and returns the new root. */
export function removeFirst<T>(tree: TimeNode<T>): TimeTree<T> {
  if (!tree.earlier) return tree.later;
  tree.earlier = removeFirst(tree.earlier);
  return balance(tree);
}

/** Calls `visit`, in order, with each node whose timestamp is from `from` to `to`, both included. */
export function forEachBetween<T>(
  tree: TimeTree<T>,
  from: number,
  to: number,
  visit: (node: TimeNode<T>) => void,
): void {
  if (!tree) return;
  const { timestamp } = tree;
  if (from <= timestamp) forEachBetween(tree.earlier, from, to, visit);
  if (from <= timestamp && timestamp <= to) visit(tree);
  if (timestamp <= to) forEachBetween(tree.later, from, to, visit);
}

function balance<T>(node: TimeNode<T>): TimeNode<T> {
  const lean = leanOf(node);
  if (lean > 1) {
    if (leanOf(node.later!) < 0) node.later = raiseEarlier(node.later!);
    return raiseLater(node);
  }
  if (lean < -1) {
    if (leanOf(node.earlier!) > 0) node.earlier = raiseLater(node.earlier!);
    return raiseEarlier(node);
  }
  return measure(node);
}

function raiseEarlier<T>(node: TimeNode<T>): TimeNode<T> {
  const root = node.earlier!;
  node.earlier = root.later;
  root.later = measure(node);
  return measure(root);
}

function raiseLater<T>(node: TimeNode<T>): TimeNode<T> {
  const root = node.later!;
  node.later = root.earlier;
  root.earlier = measure(node);
  return measure(root);
}

function leanOf({ earlier, later }: TimeNode<unknown>): number {
  return (later?.height ?? 0) - (earlier?.height ?? 0);
}

function measure<T>(node: TimeNode<T>): TimeNode<T> {
  node.height = Math.max(node.earlier?.height ?? 0, node.later?.height ?? 0) + 1;
  return node;
}
