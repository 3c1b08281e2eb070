package dev.trefoil.pipeline.shuffle;

import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Merges any number of runs with a bounded fan-in. Where there are too many, just enough neighbours
 * are first merged with each other and spilled.
 */
public final class RunMerger {
  private static final int MIN_READ_BUFFER = 1 << 12;

  private final int fanIn;
  private final long runSize;
  private final MemoryBudget memory;
  private final MemoryBudget.Reservation readBuffers;
  private final SpillStore spill;

  /**
   * The fan-in must be at least two, and no less than the number of the shuffle's inputs.
   *
   * @param spill takes the results of intermediate merges
   */
  public RunMerger(int fanIn, long runSize, MemoryBudget memory, SpillStore spill) {
    this.fanIn = fanIn;
    this.runSize = RunWriter.fairRunSize(runSize, memory, 1);
    this.memory = memory;
    this.readBuffers = memory.reservation(0);
    this.spill = spill;
  }

  /** The entries of all the runs in key order, and for equal keys in that of their origins. */
  public MergedRuns open(List<SortedRun> runs, RecordPosition position) throws IOException {
    List<List<SortedRun>> sequences =
        runs.stream()
            .filter(run -> run.bytes() > 0)
            .sorted(Comparator.comparing(run -> run.origin))
            .map(List::of)
            .collect(Collectors.toCollection(ArrayList::new));
    for (int from = 0; sequences.size() > fanIn; from = (from + 1) % sequences.size()) {
      List<List<SortedRun>> neighbours = neighbours(sequences, from);
      if (neighbours.size() > 1) {
        List<SortedRun> merged = new ArrayList<>();
        RecordPosition own = new RecordPosition();
        write(
            read(neighbours, own),
            neighbours.get(0).get(0).origin.firstOfUnit(),
            own,
            run -> merged.add(run.withoutIndex().keptIn(spill)));
        neighbours.clear();
        neighbours.add(merged);
      }
    }
    return read(sequences, position);
  }

  /** Merges the runs of each input into new ones, whose origin is the given unit. */
  void merge(List<SortedRun> runs, long unit, RunWriter.RunReceiver receiver) throws IOException {
    for (List<SortedRun> ofInput :
        runs.stream()
            .collect(Collectors.groupingBy(RunMerger::inputOf, TreeMap::new, Collectors.toList()))
            .values()) {
      RecordPosition position = new RecordPosition();
      RunOrigin origin = new RunOrigin(inputOf(ofInput.get(0)), 0, unit, 0);
      write(open(ofInput, position), origin, position, receiver);
    }
  }

  /** A run belongs to one input, so only sequences of the same input can become one. */
  private List<List<SortedRun>> neighbours(List<List<SortedRun>> sequences, int from) {
    int limit = Math.min(sequences.size(), from + Math.min(fanIn, sequences.size() - fanIn + 1));
    int to = from + 1;
    while (to < limit && inputOf(sequences.get(to).get(0)) == inputOf(sequences.get(from).get(0))) {
      to++;
    }
    return sequences.subList(from, to);
  }

  private static int inputOf(SortedRun run) {
    return run.origin.input();
  }

  private MergedRuns read(List<List<SortedRun>> sequences, RecordPosition position)
      throws IOException {
    int bufferSize = EntryCursor.BUFFER_SIZE;
    while (bufferSize > MIN_READ_BUFFER
        && !readBuffers.tryGrowTo((long) bufferSize * sequences.size())) {
      bufferSize /= 2;
    }
    readBuffers.resize((long) bufferSize * sequences.size());
    return new MergedRuns(sequences, bufferSize, position);
  }

  private void write(
      MergedRuns entries, RunOrigin origin, RecordPosition position, RunWriter.RunReceiver receiver)
      throws IOException {
    RunWriter writer = new RunWriter(origin, position, false, runSize, memory, receiver);
    entries.copyTo(writer);
    writer.finish();
  }
}
