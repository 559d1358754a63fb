package flink2;

import common.Row;
import flink2.Harnesses.Port;
import java.util.List;
import java.util.Queue;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.operators.StreamGroupedReduceOperator;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.streaming.api.transformations.ReduceTransformation;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamElement;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.apache.flink.util.function.ThrowingConsumer;

/** The operator of one transformation, in the test harness of its kind. */
@SuppressWarnings({"rawtypes", "unchecked"})
final class Harness {
  private final AbstractStreamOperatorTestHarness harness;
  private final Port out;

  Harness(Transformation<?> node, Clock clock, Port out) throws Exception {
    this.out = out;
    harness = harnessOf(node);
    harness.setup(node.getOutputType().createSerializer(new SerializerConfigImpl()));
    clock.installIn(harness.getOperator());
    harness.open();
    setTtlTime(0);
  }

  private static AbstractStreamOperatorTestHarness harnessOf(Transformation<?> node)
      throws Exception {
    if (node instanceof ReduceTransformation reduce) {
      var serializer = reduce.getInputType().createSerializer(new SerializerConfigImpl());
      var operator = new StreamGroupedReduceOperator(reduce.getReducer(), serializer);
      return new KeyedOneInputStreamOperatorTestHarness(
          operator, reduce.getKeySelector(), reduce.getKeyTypeInfo());
    }
    if (node instanceof TwoInputTransformation two) {
      if (two.getStateKeyType() == null)
        return new TwoInputStreamOperatorTestHarness(two.getOperator());
      return new KeyedTwoInputStreamOperatorTestHarness(
          two.getOperator(),
          two.getStateKeySelector1(),
          two.getStateKeySelector2(),
          two.getStateKeyType());
    }
    var one = (OneInputTransformation) node;
    if (one.getStateKeyType() == null)
      return new OneInputStreamOperatorTestHarness(one.getOperatorFactory(), 1, 1, 0);
    return new KeyedOneInputStreamOperatorTestHarness(
        one.getOperatorFactory(), one.getStateKeySelector(), one.getStateKeyType());
  }

  List<Port> ports() {
    if (harness instanceof TwoInputStreamOperatorTestHarness two) {
      return List.of(
          port(two::processElement1, two::processWatermark1, two::processWatermarkStatus1),
          port(two::processElement2, two::processWatermark2, two::processWatermarkStatus2));
    }
    var one = (OneInputStreamOperatorTestHarness) harness;
    return List.of(port(one::processElement, one::processWatermark, one::processWatermarkStatus));
  }

  private Port port(
      ThrowingConsumer<StreamRecord, Exception> onRecord,
      ThrowingConsumer<Watermark, Exception> onWatermark,
      ThrowingConsumer<WatermarkStatus, Exception> onStatus) {
    return element -> {
      if (element.isRecord()) onRecord.accept(element.asRecord());
      else if (element.isWatermark()) onWatermark.accept(element.asWatermark());
      else onStatus.accept(element.asWatermarkStatus());
      drain();
    };
  }

  void setTtlTime(long time) {
    harness.setStateTtlProcessingTime(time);
  }

  void drain() throws Exception {
    drain(harness.getOutput(), out);
  }

  void drainSide(Port side) throws Exception {
    drain(harness.getSideOutput(Row.SIDE), side);
  }

  private static void drain(Queue<StreamElement> queue, Port port) throws Exception {
    while (queue != null && !queue.isEmpty()) port.accept(queue.poll());
  }

  void close() throws Exception {
    harness.close();
  }
}
