package dev.trefoil.beam.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.pipeline.output.WriteFailures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a restart must know. It is saved before a round, so that a round that was cut short is done
 * again with the same messages, and after it, before any message is acknowledged.
 *
 * @param windows those of the pipeline that has written it
 * @param written the time by which all windows that have ended are written
 * @param stamp the time that names the last round's files that belong to no window
 * @param pending whether that round is unfinished
 * @param held the messages that came in time, and are still needed
 * @param bad the late and bad messages of an unfinished round
 * @param done the messages that are dealt with, but that the queue may deliver again
 */
record Checkpoint(
    String windows,
    long watermark,
    long written,
    long stamp,
    boolean pending,
    MessageSet held,
    MessageSet bad,
    MessageSet done) {
  private static final String HEADING = "trefoil follow 1";
  private static final List<String> NAMES =
      List.of("windows", "watermark", "written", "stamp", "pending", "held", "bad", "done");

  static Checkpoint read(Path file) throws IOException {
    if (Files.notExists(file)) {
      return new Checkpoint(
          "",
          Watermark.START,
          Watermark.START,
          0,
          false,
          new MessageSet(),
          new MessageSet(),
          new MessageSet());
    }
    List<String> lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
    try {
      if (lines.size() != NAMES.size() + 1 || !lines.get(0).equals(HEADING)) {
        throw new IllegalArgumentException();
      }
      List<String> values =
          lines.stream().skip(1).map(line -> line.substring(line.indexOf('=') + 1)).toList();
      return new Checkpoint(
          values.get(0),
          Long.parseLong(values.get(1)),
          Long.parseLong(values.get(2)),
          Long.parseLong(values.get(3)),
          Boolean.parseBoolean(values.get(4)),
          MessageSet.parse(values.get(5)),
          MessageSet.parse(values.get(6)),
          MessageSet.parse(values.get(7)));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file
              + " is no checkpoint of this Trefoil, so it is left as it is; name another file under 'checkpoint'",
          e);
    }
  }

  void write(Path file) throws IOException {
    List<Object> values = List.of(windows, watermark, written, stamp, pending, held, bad, done);
    StringBuilder text = new StringBuilder(HEADING + "\n");
    for (int i = 0; i < NAMES.size(); i++) {
      text.append(NAMES.get(i)).append('=').append(values.get(i)).append('\n');
    }
    String staged = file + "-new";
    try {
      Files.writeString(Path.of(staged), text);
      FileSystem.of(staged).prepare(staged, file.toString());
      FileSystem.of(staged).publish(staged, file.toString());
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(file, e);
    }
  }
}
