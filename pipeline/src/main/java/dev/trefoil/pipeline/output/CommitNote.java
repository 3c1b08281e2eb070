package dev.trefoil.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.SmallFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a run is about to commit. The stored format is a promise to users, and docs/guarantees.md
 * defines it: every later release must read version 1.
 *
 * @param pipeline see {@link Workspace#pipeline}
 * @param folders the staging folders that are kept for it
 */
record CommitNote(String pipeline, List<String> folders, List<CommitAction> actions) {
  static final String NAME = "commit";

  private static final String HEADING = "trefoil commit 1";
  private static final String END = "end";

  String text() {
    StringBuilder text = new StringBuilder(HEADING + "\n");
    line(text, "pipeline", pipeline);
    folders.forEach(folder -> line(text, "folder", folder));
    for (CommitAction action : actions) {
      line(text, "action", action.kind());
      line(text, "target", action.target());
      action.files().forEach(file -> line(text, "file", file));
      new TreeMap<>(action.values())
          .forEach((name, value) -> line(text, "value", name + " " + value));
    }
    return text.append(END + "\n").toString();
  }

  private static void line(StringBuilder text, String key, String value) {
    text.append(key)
        .append(' ')
        .append(value.replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D"))
        .append('\n');
  }

  /** Empty if there is no note at the path. */
  static Optional<CommitNote> read(String path) throws IOException {
    Optional<byte[]> bytes = SmallFiles.read(path);
    return bytes.isEmpty() ? Optional.empty() : Optional.of(parse(new String(bytes.get(), UTF_8)));
  }

  static CommitNote parse(String text) throws FileUseException {
    NoteLines lines = new NoteLines(text.lines().toList());
    if (!lines.skip(HEADING)) {
      throw new FileUseException(
          "the note is not of version 1, which is the only one that this Trefoil knows");
    }
    String pipeline = lines.one("pipeline");
    List<String> folders = lines.all("folder");
    List<CommitAction> actions = new ArrayList<>();
    while (!lines.skip(END)) {
      String kind = lines.one("action");
      String target = lines.one("target");
      List<String> files = lines.all("file");
      Map<String, String> values = new HashMap<>();
      for (String pair : lines.all("value")) {
        List<String> halves = List.of(pair.split(" ", 2));
        values.put(halves.get(0), halves.size() > 1 ? halves.get(1) : "");
      }
      if (kind.equals(CommitAction.PUBLISH) && files.size() != 1) {
        throw lines.damaged("file");
      }
      actions.add(new CommitAction(kind, target, files, values));
    }
    return new CommitNote(pipeline, folders, actions);
  }

  private static final class NoteLines {
    private final List<String> lines;
    private int next;

    NoteLines(List<String> lines) {
      this.lines = lines;
    }

    boolean skip(String line) {
      boolean found = next < lines.size() && lines.get(next).equals(line);
      next += found ? 1 : 0;
      return found;
    }

    String one(String key) throws FileUseException {
      if (!isAt(key)) {
        throw damaged(key);
      }
      return lines
          .get(next++)
          .substring(key.length() + 1)
          .replace("%0D", "\r")
          .replace("%0A", "\n")
          .replace("%25", "%");
    }

    List<String> all(String key) throws FileUseException {
      List<String> values = new ArrayList<>();
      while (isAt(key)) {
        values.add(one(key));
      }
      return values;
    }

    private boolean isAt(String key) {
      return next < lines.size() && lines.get(next).startsWith(key + " ");
    }

    FileUseException damaged(String key) {
      return new FileUseException(
          "the note is damaged: line " + (next + 1) + " should start with '" + key + "'");
    }
  }
}
