package nexmark;

import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.datastream.WindowedStream;
import org.apache.flink.streaming.api.functions.windowing.WindowFunction;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;

/** The number of bids in one key's window. */
public final class BidCount {
  public int key;
  public long end;
  public int count;

  static SingleOutputStreamOperator<BidCount> of(
      WindowedStream<Event.Bid, Integer, TimeWindow> windows) {
    return windows.aggregate(new Count(), new Label());
  }

  void addTo(Checksum checksum) {
    checksum.add(key, (int) end, count);
  }

  /** The accumulator is changed in place, so that counting boxes nothing. */
  private static final class Count implements AggregateFunction<Event.Bid, BidCount, Integer> {
    @Override
    public BidCount createAccumulator() {
      return new BidCount();
    }

    @Override
    public BidCount add(Event.Bid bid, BidCount total) {
      total.count++;
      return total;
    }

    @Override
    public Integer getResult(BidCount total) {
      return total.count;
    }

    @Override
    public BidCount merge(BidCount total, BidCount other) {
      total.count += other.count;
      return total;
    }
  }

  private static final class Label
      implements WindowFunction<Integer, BidCount, Integer, TimeWindow> {
    @Override
    public void apply(
        Integer key, TimeWindow window, Iterable<Integer> counts, Collector<BidCount> out) {
      var result = new BidCount();
      result.key = key;
      result.end = window.getEnd();
      result.count = counts.iterator().next();
      out.collect(result);
    }
  }
}
