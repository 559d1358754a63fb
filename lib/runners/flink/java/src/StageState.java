package rxjsdatastream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.StateInitializationContext;

/** A stage's state in Flink: a value for each key group, and the rest as a union list. */
final class StageState {
  private final ListState<byte[]> unkeyed;
  private final ValueState<byte[]> keyed;
  private final KeyedStateBackend<Object> backend;
  private final KeyGroups keyGroups;
  private final Iterable<Integer> ownGroups;

  /** `backend` is null in a stage that follows no exchange, and so has no keys. */
  StageState(
      StateInitializationContext context,
      KeyedStateBackend<Object> backend,
      KeyGroups keyGroups,
      Iterable<Integer> ownGroups)
      throws Exception {
    this.backend = backend;
    this.keyGroups = keyGroups;
    this.ownGroups = backend == null ? List.of() : ownGroups;
    var rest = new ListStateDescriptor<>("subtasks", Frames.TYPE);
    var group = new ValueStateDescriptor<>("key group", Frames.TYPE);
    unkeyed = context.getOperatorStateStore().getUnionListState(rest);
    keyed = backend == null ? null : context.getKeyedStateStore().getState(group);
  }

  List<byte[]> read() throws Exception {
    var frames = new ArrayList<byte[]>();
    unkeyed.get().forEach(frames::add);
    for (int group : ownGroups) {
      backend.setCurrentKey(keyGroups.keyOf(group));
      byte[] frame = keyed.value();
      if (frame != null) frames.add(frame);
    }
    return frames;
  }

  void write(List<byte[]> frames) throws Exception {
    var byGroup = new HashMap<Integer, byte[]>();
    for (byte[] frame : frames) byGroup.put(Frames.target(frame), frame);
    unkeyed.update(List.of(byGroup.remove(Frames.UNKEYED)));
    for (int group : ownGroups) {
      backend.setCurrentKey(keyGroups.keyOf(group));
      byte[] frame = byGroup.remove(group);
      if (frame == null) keyed.clear();
      else keyed.update(frame);
    }
    if (!byGroup.isEmpty()) {
      throw new IllegalStateException("State of other subtasks' key groups: " + byGroup.keySet());
    }
  }
}
