package rxjsdatastream;

/** A failure in Node. The submitter finds it in Flink's report by the name of this class. */
final class StageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StageException(Stage stage, String problem) {
    super("the stage '" + stage.name() + "' " + problem);
  }
}
