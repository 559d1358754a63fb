package nexmark;

/** Makes the same events as nexmark/events.ts. Change both together. */
final class Generator {
  private static final int EVENTS_PER_MILLI = 10;

  private int state = 1;
  private int people;
  private int auctions;

  Event[] generate(int count) {
    Event[] events = new Event[count];
    for (int index = 0; index < count; index++) events[index] = event(index);
    return events;
  }

  /** To be called for each index in turn. */
  Event event(int index) {
    Event event = new Event();
    event.time = index / EVENTS_PER_MILLI;
    if (index % 50 == 0) event.person = person();
    else if (index % 50 <= 3) event.auction = auction();
    else event.bid = bid(event.time);
    return event;
  }

  private Event.Person person() {
    var person = new Event.Person();
    person.id = people++;
    person.name = "person-" + random(10_000);
    return person;
  }

  private Event.Auction auction() {
    var auction = new Event.Auction();
    auction.id = auctions++;
    auction.seller = random(4) > 0 ? hot(people) : recent(people, 1000);
    auction.reserve = random(1_000_000);
    return auction;
  }

  private Event.Bid bid(long time) {
    var bid = new Event.Bid();
    bid.auction = random(2) > 0 ? hot(auctions) : recent(auctions, 100);
    bid.bidder = random(4) > 0 ? hot(people) : recent(people, 1000);
    bid.price = random(1_000_000);
    bid.time = time;
    return bid;
  }

  private static int hot(int total) {
    return total - 1 - (total - 1) % 100;
  }

  private int recent(int total, int span) {
    return total - 1 - random(Math.min(total, span));
  }

  private int random(int bound) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % bound;
  }
}
