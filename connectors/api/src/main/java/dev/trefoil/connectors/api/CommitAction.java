package dev.trefoil.connectors.api;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One step of a commit, as plain text. The run writes it to its commit note, from which a later run
 * may have to do it, with other parameters or a newer release. So it says all that is needed but
 * for secrets, which it must never hold, and the meaning of a kind never changes.
 *
 * @param kind picks the {@link Committer}
 * @param target what changes, such as a file's absolute path
 * @param files the staged files that it needs, whose staging folders outlive a killed run
 * @param values whatever else it needs, under names without spaces
 */
public record CommitAction(
    String kind, String target, List<String> files, Map<String, String> values)
    implements Serializable {
  /** The kind that is done by {@link FileSystem#publish}. */
  public static final String PUBLISH = "publish";

  public CommitAction {
    files = List.copyOf(files);
    values = Map.copyOf(values);
  }

  /** Puts a file that {@link FileSystem#prepare} has had in its target's place. */
  public static CommitAction publish(String staged, String target) {
    return new CommitAction(PUBLISH, target, List.of(staged), Map.of());
  }

  /** A value that every action of its kind has. */
  public String value(String name) throws IOException {
    String value = values.get(name);
    if (value == null) {
      throw new FileUseException("the commit note lacks the value '" + name + "'");
    }
    return value;
  }
}
