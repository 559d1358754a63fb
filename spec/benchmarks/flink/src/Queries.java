package nexmark;

import static nexmark.Checksum.drain;

import java.time.Duration;
import nexmark.Event.Auction;
import nexmark.Event.Bid;
import nexmark.Event.Person;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.EventTimeSessionWindows;
import org.apache.flink.streaming.api.windowing.assigners.SlidingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.util.Collector;

/** The queries of nexmark/queries.ts and nexmark/twoStages.ts, step for step. */
final class Queries {
  private static final Duration TWO_SECONDS = Duration.ofSeconds(2);
  private static final Duration TEN_SECONDS = Duration.ofSeconds(10);

  static void define(String query, StreamExecutionEnvironment env) {
    switch (query) {
      case "1" -> currencyConversion(bids(untimed(env)));
      case "2" -> selection(bids(untimed(env)));
      case "5" -> hotItems(bids(timed(env)));
      case "7" -> highestBid(bids(timed(env)));
      case "8" -> newSellers(timed(env));
      case "11" -> userSessions(bids(timed(env)));
      case "two-stages" -> twoStages(bids(timed(env.enableCheckpointing(10_000))));
      default -> throw new IllegalArgumentException("There is no query " + query + ".");
    }
  }

  private static DataStream<Event> untimed(StreamExecutionEnvironment env) {
    return env.fromSource(new ArraySource(), WatermarkStrategy.noWatermarks(), "events");
  }

  private static DataStream<Event> timed(StreamExecutionEnvironment env) {
    var watermarks =
        WatermarkStrategy.<Event>forBoundedOutOfOrderness(Duration.ofSeconds(4))
            .withTimestampAssigner((event, previous) -> event.time);
    return env.fromSource(new ArraySource(), watermarks, "events");
  }

  private static DataStream<Bid> bids(DataStream<Event> events) {
    return events.filter(event -> event.bid != null).map(event -> event.bid);
  }

  private static void currencyConversion(DataStream<Bid> bids) {
    drain(
        bids.map(Queries::convert),
        (bid, checksum) -> checksum.add(bid.auction, bid.bidder, bid.price));
  }

  private static Bid convert(Bid bid) {
    var converted = new Bid();
    converted.auction = bid.auction;
    converted.bidder = bid.bidder;
    converted.price = bid.price * 908 / 1000;
    converted.time = bid.time;
    return converted;
  }

  private static void selection(DataStream<Bid> bids) {
    TypeInformation<Tuple2<Integer, Integer>> pair = Types.TUPLE(Types.INT, Types.INT);
    var selected =
        bids.filter(bid -> bid.auction % 123 == 0)
            .map(bid -> Tuple2.of(bid.auction, bid.price), pair);
    drain(selected, (bid, checksum) -> checksum.add(bid.f0, bid.f1, 0));
  }

  private static void hotItems(DataStream<Bid> bids) {
    var windows =
        bids.keyBy(bid -> bid.auction).window(SlidingEventTimeWindows.of(TEN_SECONDS, TWO_SECONDS));
    var hottest =
        BidCount.of(windows)
            .windowAll(TumblingEventTimeWindows.of(TWO_SECONDS))
            .reduce((a, b) -> b.count > a.count || (b.count == a.count && b.key < a.key) ? b : a);
    drain(hottest, BidCount::addTo);
  }

  private static void twoStages(DataStream<Bid> bids) {
    var windows = bids.keyBy(bid -> bid.auction).window(TumblingEventTimeWindows.of(TWO_SECONDS));
    var hottest =
        BidCount.of(windows)
            .setParallelism(2)
            .keyBy(count -> count.key % 16)
            .window(TumblingEventTimeWindows.of(TEN_SECONDS))
            .reduce(Queries::hotter)
            .setParallelism(2);
    drain(hottest, BidCount::addTo);
  }

  private static BidCount hotter(BidCount a, BidCount b) {
    if (a.count != b.count) return a.count > b.count ? a : b;
    if (a.key != b.key) return a.key < b.key ? a : b;
    return a.end < b.end ? a : b;
  }

  private static void highestBid(DataStream<Bid> bids) {
    var highest =
        bids.windowAll(TumblingEventTimeWindows.of(TEN_SECONDS))
            .reduce((a, b) -> b.price > a.price ? b : a);
    drain(highest, (bid, checksum) -> checksum.add(bid.auction, (int) bid.time, bid.price));
  }

  private static void newSellers(DataStream<Event> events) {
    var rest = events.filter(event -> event.bid == null);
    var people = rest.filter(event -> event.person != null).map(event -> event.person);
    var auctions = rest.filter(event -> event.auction != null).map(event -> event.auction);
    TypeInformation<Tuple2<Person, Integer>> seller =
        Types.TUPLE(Types.POJO(Person.class), Types.INT);
    var sellers =
        people
            .coGroup(auctions)
            .where(person -> person.id)
            .equalTo(auction -> auction.seller)
            .window(TumblingEventTimeWindows.of(TEN_SECONDS))
            .apply(Queries::countAuctions, seller);
    drain(sellers, (each, checksum) -> checksum.add(each.f0.id, each.f0.name.length(), each.f1));
  }

  private static void countAuctions(
      Iterable<Person> people, Iterable<Auction> auctions, Collector<Tuple2<Person, Integer>> out) {
    int count = 0;
    for (Auction ignored : auctions) count++;
    if (count == 0) return;
    for (Person person : people) out.collect(Tuple2.of(person, count));
  }

  private static void userSessions(DataStream<Bid> bids) {
    var windows =
        bids.keyBy(bid -> bid.bidder).window(EventTimeSessionWindows.withGap(TEN_SECONDS));
    drain(BidCount.of(windows), BidCount::addTo);
  }
}
