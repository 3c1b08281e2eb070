package dev.trefoil.pipeline.shuffle;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** One value of a shuffle that stands for several runs, on a runner that passes references. */
public interface RunGroup extends Serializable {
  /** It may be called again, but only once every unit that feeds the shuffle has ended. */
  List<SortedRun> runs() throws IOException;

  /** The runs of a value that is either a run or a group of them. */
  static List<SortedRun> runsOf(Serializable value) throws IOException {
    return value instanceof RunGroup group ? group.runs() : List.of((SortedRun) value);
  }
}
