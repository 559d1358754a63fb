package rxjsdatastream;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * The messages between Flink and Node, which are also the elements of Flink's streams. Each is a
 * byte array. frames.ts defines the layout and says what each kind means.
 */
final class Frames {
  static final TypeInformation<byte[]> TYPE = PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;

  static final byte BATCH = 0;
  static final byte TEXT = 1;
  static final byte WATERMARK = 2;
  static final byte IDLE = 3;
  static final byte END = 4;
  static final byte START = 5;
  static final byte BARRIER = 6;
  static final byte STATE = 7;
  static final byte COMMIT = 8;
  static final byte FAILURE = 9;

  /** The target of state that belongs to no key group. */
  static final int UNKEYED = -1;

  static final int HEADER = 25;

  private Frames() {}

  static byte[] of(byte kind, int channel, int target, int count, double time, byte[] body) {
    return ByteBuffer.allocate(HEADER + body.length)
        .putInt(HEADER + body.length)
        .put(kind)
        .putInt(channel)
        .putInt(target)
        .putInt(count)
        .putDouble(time)
        .put(body)
        .array();
  }

  static byte[] signal(byte kind, double time) {
    return of(kind, 0, 0, 0, time, new byte[0]);
  }

  static byte[] read(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] frame = ByteBuffer.allocate(length).putInt(length).array();
    in.readFully(frame, Integer.BYTES, length - Integer.BYTES);
    return frame;
  }

  static byte kind(byte[] frame) {
    return frame[4];
  }

  static int channel(byte[] frame) {
    return ByteBuffer.wrap(frame).getInt(5);
  }

  static int target(byte[] frame) {
    return ByteBuffer.wrap(frame).getInt(9);
  }

  static int count(byte[] frame) {
    return ByteBuffer.wrap(frame).getInt(13);
  }

  static double time(byte[] frame) {
    return ByteBuffer.wrap(frame).getDouble(17);
  }

  static byte[] body(byte[] frame) {
    return Arrays.copyOfRange(frame, HEADER, frame.length);
  }

  static String text(byte[] frame) {
    return new String(body(frame), StandardCharsets.UTF_8);
  }
}
