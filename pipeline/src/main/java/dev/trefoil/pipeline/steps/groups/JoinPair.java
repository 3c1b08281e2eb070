package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.shuffle.JoinTable;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.RecordBuffer;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Joins two inputs. The right one is input 0, so that its records of a key are at hand when the
 * left one's stream past. A pair has the location of its left record.
 *
 * @param sources for each field of the output, the positions among the left's and then the right's
 *     fields from which it takes the first value that is not null
 */
record JoinPair(Side left, Side right, List<List<Integer>> sources, boolean stamped)
    implements Operation.Shuffled {
  private static final int RIGHT = 0;

  /** The same join with its sides exchanged. */
  JoinPair mirrored() {
    int leftSize = left.type().size();
    UnaryOperator<Integer> moved = at -> at < leftSize ? at + right.type().size() : at - leftSize;
    return new JoinPair(
        /* left= */ right,
        /* right= */ left,
        sources.stream().map(each -> each.stream().map(moved).toList()).toList(),
        stamped);
  }

  /** One of the two inputs. */
  record Side(RecordType type, KeyEncoder key, boolean keepsUnmatched) implements Serializable {}

  @Override
  public boolean keepsSize() {
    return false;
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    Side side = input == RIGHT ? right : left;
    RecordSink keyed = side.key().scatter(run, entries);
    return record -> {
      if (side.keepsUnmatched() || !side.key().hasNull(record)) {
        keyed.accept(record);
      }
    };
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    PairEmitter pairs = new PairEmitter(run);
    CtlRecord leftRecord = new CtlRecord(left.type());
    CtlRecord rightRecord = new CtlRecord(right.type());
    RecordPosition leftPosition = new RecordPosition();
    try (RecordBuffer held = new RecordBuffer(run, List.of(right.type()))) {
      while (groups.nextGroup()) {
        boolean matched = false;
        while (groups.next()) {
          groups.lend(groups.input() == RIGHT ? rightRecord : leftRecord);
          if (groups.input() == RIGHT) {
            held.add(0, rightRecord);
          } else if (!held.isEmpty() && !left.key().hasNull(leftRecord)) {
            matched = true;
            leftPosition.set(run.position);
            held.replay(
                (port, partner) -> {
                  run.position.set(leftPosition);
                  pairs.emit(leftRecord, partner);
                });
          } else if (left.keepsUnmatched()) {
            pairs.emit(leftRecord, null);
          }
        }
        if (!matched && right.keepsUnmatched()) {
          held.replay((port, record) -> pairs.emit(null, record));
        }
        held.clear();
      }
    }
  }

  /**
   * Only a side whose unmatched records are dropped can be broadcast, since no single unit knows
   * which they are. The left side cannot if it has event times, which the pairs take from it.
   */
  @Override
  public Optional<Operation.PerRecord> holding(int input) {
    Side held = input == RIGHT ? right : left;
    return held.keepsUnmatched() || held.key().windowed() || (stamped && input != RIGHT)
        ? Optional.empty()
        : Optional.of(new BroadcastJoin(this, input == RIGHT));
  }

  /**
   * Looks each record of one side up in a {@link JoinTable} of the other, which spills if it is too
   * large.
   */
  private record BroadcastJoin(JoinPair join, boolean holdsRight) implements Operation.PerRecord {
    @Override
    public boolean keepsSize() {
      return false;
    }

    @Override
    public RecordSink open(StepRun run) {
      Side streamed = holdsRight ? join.left : join.right;
      Side held = holdsRight ? join.right : join.left;
      JoinTable table = run.services().side(run.vertex, 0, records -> build(records, held, run));
      RecordPosition matchPosition = new RecordPosition();
      JoinTable.MatchCursor matches = table.cursor(matchPosition);
      CtlRecord partner = new CtlRecord(held.type());
      PairEmitter pairs = join.new PairEmitter(run);
      RecordPosition own = new RecordPosition();
      ByteSink key = new ByteSink(64);
      return record -> {
        streamed.key().encode(record, run.position, key);
        boolean matched = false;
        for (matches.seek(key); matches.next(partner); matched = true) {
          if (holdsRight) {
            pairs.emit(record, partner);
          } else {
            own.set(run.position);
            run.position.file = matchPosition.file;
            run.position.line = matchPosition.line;
            pairs.emit(partner, record);
            run.position.set(own);
          }
        }
        if (!matched && streamed.keepsUnmatched()) {
          pairs.emit(holdsRight ? record : null, holdsRight ? null : record);
        }
      };
    }

    private static JoinTable build(SideRecords records, Side side, StepRun run) {
      try {
        return JoinTable.build(
            records, side.key(), run.services().memory(), run.services().spillFolder());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Makes the output's records. */
  private final class PairEmitter {
    private final StepRun run;
    private final CtlRecord output;
    private final int[][] positions =
        sources.stream()
            .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    private final int leftSize = left.type().size();

    PairEmitter(StepRun run) {
      this.run = run;
      this.output = new CtlRecord(run.vertex.outputs().get(0).type());
    }

    void emit(@Nullable CtlRecord leftRecord, @Nullable CtlRecord rightRecord) throws IOException {
      for (int field = 0; field < positions.length; field++) {
        output.setNull(field);
        for (int position : positions[field]) {
          CtlRecord source = position < leftSize ? leftRecord : rightRecord;
          int slot = position < leftSize ? position : position - leftSize;
          if (source != null && !source.isNull(slot)) {
            output.copySlot(field, source, slot);
            break;
          }
        }
      }
      run.emit(output);
    }
  }
}
