package rxjsdatastream;

import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * Node hashes the real keys, as Flink would, and addresses batches and state by key group. Flink
 * addresses them by key, so each group has an Integer that stands for it.
 */
final class KeyGroups implements KeySelector<byte[], Integer> {
  private static final long serialVersionUID = 1L;

  private final Integer[] keys;

  KeyGroups(int count) {
    keys = new Integer[count];
    for (int key = 0, missing = count; missing > 0; key++) {
      int group = KeyGroupRangeAssignment.assignToKeyGroup(key, count);
      if (keys[group] != null) continue;
      keys[group] = key;
      missing--;
    }
  }

  Integer keyOf(int group) {
    return keys[group];
  }

  @Override
  public Integer getKey(byte[] frame) {
    return keys[Frames.target(frame)];
  }
}
