package common;

import java.io.Serializable;
import org.apache.flink.util.OutputTag;

/** The one record type: every step takes and gives rows, so any step can follow any other. */
public class Row implements Serializable {
  public static final String VALUE = "value";
  public static final OutputTag<Row> SIDE = new OutputTag<>("side") {};

  public String key;
  public double value;
  public String note;

  public Row() {}

  public Row(String key, double value, String note) {
    this.key = key;
    this.value = value;
    this.note = note;
  }

  public String key() {
    return key;
  }

  public double value() {
    return value;
  }

  public String note() {
    return note;
  }

  public Row noting(String addition) {
    return new Row(key, value, note + addition);
  }

  /** Not commutative, so that the order of the operands shows. */
  public Row combine(Row next) {
    return new Row(key, value - next.value, note + next.note);
  }
}
