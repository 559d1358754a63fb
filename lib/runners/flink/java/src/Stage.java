package rxjsdatastream;

import java.io.Serializable;
import java.util.Map;

/** What a TaskManager needs to run one stage of a job. */
record Stage(
    int index, String name, int parallelism, byte[] bundle, String node, Map<String, String> env)
    implements Serializable {}
