package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.Workspace;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Objects that stay in this JVM while the DirectRunner handles their numbers. It copies every value
 * of a GroupByKey whenever another arrives, and every DoFn for each bundle, by encoding them.
 */
final class InProcessRegistry {
  private final List<Serializable> objects = new ArrayList<>();
  private final IdentityHashMap<Serializable, Integer> numbers = new IdentityHashMap<>();

  synchronized int numberOf(Serializable object) {
    Integer known = numbers.putIfAbsent(object, objects.size());
    if (known != null) {
      return known;
    }
    objects.add(object);
    return objects.size() - 1;
  }

  synchronized Serializable get(int number) {
    return objects.get(number);
  }

  private static InProcessRegistry of(Workspace workspace) {
    return InProcessRun.of(workspace).orElseThrow().shelf;
  }

  /** A small stand-in for a task, which all threads then share. */
  static Task standIn(Task task, Workspace workspace) {
    return new StandIn(workspace, of(workspace).numberOf(task));
  }

  private static final class StandIn implements Task {
    private static final long serialVersionUID = 1;

    private final Workspace workspace;
    private final int number;

    StandIn(Workspace workspace, int number) {
      this.workspace = workspace;
      this.number = number;
    }

    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      ((Task) of(workspace).get(number)).run(key, values, channels);
    }
  }

  /** Encodes an object as its number. */
  static final class NumberCoder extends org.apache.beam.sdk.coders.CustomCoder<Serializable> {
    private static final long serialVersionUID = 1;

    private final Workspace workspace;

    NumberCoder(Workspace workspace) {
      this.workspace = workspace;
    }

    @Override
    public void encode(Serializable value, OutputStream out) throws IOException {
      new DataOutputStream(out).writeInt(of(workspace).numberOf(value));
    }

    @Override
    public Serializable decode(InputStream in) throws IOException {
      return of(workspace).get(new DataInputStream(in).readInt());
    }
  }
}
