package nexmark;

/** Holds one of a person, an auction and a bid. All four are POJOs to Flink. */
public final class Event {
  public long time;
  public Person person;
  public Auction auction;
  public Bid bid;

  public static final class Person {
    public int id;
    public String name;
  }

  public static final class Auction {
    public int id;
    public int seller;
    public int reserve;
  }

  public static final class Bid {
    public int auction;
    public int bidder;
    public int price;
    public long time;
  }
}
