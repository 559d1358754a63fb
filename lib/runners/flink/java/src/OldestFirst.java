package rxjsdatastream;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.assigners.FileSplitAssigner;

/** Hands out a folder's files in the order that `readTextFile` has in a single process. */
final class OldestFirst implements FileSplitAssigner {
  private final PriorityQueue<FileSourceSplit> files =
      new PriorityQueue<>(
          Comparator.comparingLong(FileSourceSplit::fileModificationTime)
              .thenComparing(file -> file.path().toString()));

  OldestFirst(Collection<FileSourceSplit> splits) {
    files.addAll(splits);
  }

  @Override
  public Optional<FileSourceSplit> getNext(String host) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public void addSplits(Collection<FileSourceSplit> splits) {
    files.addAll(splits);
  }

  @Override
  public Collection<FileSourceSplit> remainingSplits() {
    return new ArrayList<>(files);
  }
}
