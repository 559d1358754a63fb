package rxjsdatastream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.flink.util.OperatingSystem;
import org.apache.flink.util.function.RunnableWithException;

/**
 * The Node child of one subtask. Both directions are bounded, so whenever the task's thread waits
 * for the child, it also takes the child's output.
 */
final class NodeProcess implements AutoCloseable {
  private static final int QUEUED_CHUNKS = 4;
  private static final int CHUNK_BYTES = 32 * 1024;
  private static final int LOG_TAIL_CHARS = 2000;
  private static final List<Integer> CANNOT_RUN = List.of(126, 127);
  private static final String INSTALL_NODE =
      "Install Node 20 or later on each TaskManager, or set the option node.";

  private final Stage stage;
  private final Consumer<byte[]> output;
  private final CompletableFuture<Void> end;
  private final Path script;
  private final Process process;
  private final Thread log;
  private final List<Thread> threads = new ArrayList<>();
  private final BlockingQueue<byte[]> toChild = new ArrayBlockingQueue<>(QUEUED_CHUNKS);
  private final BlockingQueue<byte[]> fromChild = new ArrayBlockingQueue<>(QUEUED_CHUNKS);
  private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
  private List<byte[]> state = new ArrayList<>();
  private volatile String logTail = "";

  /**
   * Calls `output` on the task's thread, and completes `end` after the last. Calls `onReadable` on
   * another thread when `poll` has work.
   */
  NodeProcess(
      Stage stage, Consumer<byte[]> output, CompletableFuture<Void> end, Runnable onReadable)
      throws IOException {
    this.stage = stage;
    this.output = output;
    this.end = end;
    script = Files.write(Files.createTempFile("rxjs-datastream-", ".mjs"), stage.bundle());
    var builder = new ProcessBuilder(command(stage.node(), script.toString()));
    builder.environment().putAll(stage.env());
    try {
      process = builder.start();
    } catch (IOException cause) {
      Files.delete(script);
      throw new StageException(stage, "could not start: " + cause.getMessage() + ". " + INSTALL_NODE);
    }
    log = spawn("log", this::copyLog);
    spawn("writer", this::writeChunks);
    spawn("reader", () -> readFrames(onReadable));
  }

  /**
   * Java gives a child three pipes only. A shell moves the one for frames to descriptor 3, where
   * nothing that the job prints can get between them.
   */
  private static List<String> command(String node, String script) {
    if (OperatingSystem.isWindows()) {
      return List.of(node, "--enable-source-maps", script, "host", "1");
    }
    String line = "exec \"$0\" --enable-source-maps \"$1\" host 3 3>&1 1>&2";
    return List.of("/bin/sh", "-c", line, node, script);
  }

  void start(int subtask, Iterable<byte[]> restored) throws InterruptedException {
    for (byte[] frame : restored) send(frame);
    send(Frames.of(Frames.START, stage.index(), subtask, 0, 0, new byte[0]));
    flush();
  }

  void send(byte[] frame) throws InterruptedException {
    unsent.writeBytes(frame);
    if (unsent.size() >= CHUNK_BYTES) flush();
  }

  void flush() throws InterruptedException {
    if (unsent.size() == 0) return;
    byte[] chunk = unsent.toByteArray();
    unsent.reset();
    while (!toChild.offer(chunk, fromChild.isEmpty() ? 1 : 0, MILLISECONDS)) poll();
  }

  /** Handles one frame from the child, and tells whether there was one. */
  boolean poll() {
    byte[] frame = fromChild.poll();
    if (frame != null) handle(frame);
    return frame != null;
  }

  /** Puts out everything before the barrier, and returns the stage's state at that point. */
  List<byte[]> snapshot(long checkpointId) throws InterruptedException {
    state = new ArrayList<>();
    ask(Frames.signal(Frames.BARRIER, checkpointId));
    return state;
  }

  void commit(long checkpointId) throws InterruptedException {
    ask(Frames.signal(Frames.COMMIT, checkpointId));
  }

  void endInput() throws InterruptedException {
    send(Frames.signal(Frames.END, 0));
    flush();
    while (!end.isDone()) handle(fromChild.take());
  }

  @Override
  public void close() throws IOException {
    // The writer then closes the child's input, which lets user functions close.
    threads.forEach(Thread::interrupt);
    try {
      // Destroying the process would also discard the lines that are still in its pipe.
      if (process.waitFor(2, SECONDS)) log.join(2000);
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
      Files.deleteIfExists(script);
    }
  }

  /** The child answers with a frame of the same kind. */
  private void ask(byte[] request) throws InterruptedException {
    send(request);
    flush();
    byte[] frame;
    do {
      frame = fromChild.take();
      handle(frame);
    } while (Frames.kind(frame) != Frames.kind(request));
  }

  private void handle(byte[] frame) {
    switch (Frames.kind(frame)) {
      case Frames.FAILURE -> throw new StageException(stage, Frames.text(frame));
      case Frames.STATE -> state.add(frame);
      case Frames.END -> end.complete(null);
      case Frames.BARRIER, Frames.COMMIT -> {}
      default -> output.accept(frame);
    }
  }

  private void writeChunks() throws IOException, InterruptedException {
    try (var in = process.getOutputStream()) {
      while (true) {
        in.write(toChild.take());
        in.flush();
      }
    }
  }

  private void readFrames(Runnable onReadable) throws InterruptedException {
    try (var out = new DataInputStream(new BufferedInputStream(process.getInputStream(), 65536))) {
      while (true) {
        fromChild.put(Frames.read(out));
        onReadable.run();
      }
    } catch (IOException closed) {
      int code = process.waitFor();
      log.join(1000);
      String problem = "lost its Node process, which exited with code " + code + ".\n" + logTail;
      if (CANNOT_RUN.contains(code)) problem += INSTALL_NODE;
      byte[] text = problem.getBytes(StandardCharsets.UTF_8);
      fromChild.put(Frames.of(Frames.FAILURE, 0, 0, 0, 0, text));
      onReadable.run();
    }
  }

  private void copyLog() throws IOException {
    try (var lines = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        System.out.println(line);
        String tail = logTail + line + "\n";
        logTail = tail.substring(Math.max(0, tail.length() - LOG_TAIL_CHARS));
      }
    }
  }

  private Thread spawn(String role, RunnableWithException work) {
    Runnable untilClosed =
        () -> {
          try {
            work.run();
          } catch (Exception closed) {
            // Either the task is closing, or the child has gone, which the reader reports.
          }
        };
    var thread = new Thread(untilClosed, "Node " + role + " of " + stage.name());
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return thread;
  }
}
