package dev.trefoil.lang.runtime;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Something that a program has prepared and that waits for the outcome of the whole run: a file to
 * put in place, or messages to take off their queue. It may be settled in another JVM.
 */
public interface Settlement extends Serializable {
  /** In the order in which they are committed. */
  enum Kind {
    WRITE,
    ACKNOWLEDGEMENT
  }

  Kind kind();

  /** The absolute path of the file, or the name of the queue. */
  String subject();

  /** Makes it final, once the run has succeeded. */
  void commit() throws IOException;

  /**
   * Undoes it: the old file stays, and the messages are delivered again. After the commit of a
   * write, it only removes what was staged. It never fails.
   */
  void abort();

  /** Refuses two writes of one file, of which only the last would survive. */
  static void requireDistinct(List<Settlement> settlements) throws IOException {
    Set<String> written = new HashSet<>();
    for (Settlement each : settlements) {
      if (each.kind() == Kind.WRITE && !written.add(each.subject())) {
        throw new IOException(
            "more than one step pushes to " + each.subject() + "; give each a file of its own");
      }
    }
  }

  /** Commits the writes and then the acknowledgements. After a failure it aborts what is left. */
  static void commitAll(List<Settlement> settlements) throws IOException {
    List<Settlement> ordered = new ArrayList<>(settlements);
    ordered.sort(Comparator.comparing(Settlement::kind));
    int done = 0;
    try {
      requireDistinct(ordered);
      for (; done < ordered.size(); done++) {
        ordered.get(done).commit();
      }
    } finally {
      for (int i = 0; i < ordered.size(); i++) {
        if (i >= done || ordered.get(i).kind() == Kind.WRITE) {
          ordered.get(i).abort();
        }
      }
    }
  }
}
