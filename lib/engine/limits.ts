/** The most elements that wait in any one buffer. */
export const MAX_BUFFERED = 1_000_000;

/** The most subtasks of one partitioner. This is Flink's own limit. */
export const MAX_PARALLELISM = 32_768;

/** The most sliding windows that one record can belong to: the size divided by the slide. */
export const MAX_WINDOWS_PER_RECORD = 100_000;
