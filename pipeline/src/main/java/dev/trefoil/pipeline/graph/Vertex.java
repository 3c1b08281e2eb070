package dev.trefoil.pipeline.graph;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the graph, with its inputs and outputs.
 *
 * @param sides the inputs that each worker gets whole, such as lookup tables
 * @param outputs its own ports in order; the last is for bad records if it has error handling
 * @param unread the fields of its input, or of a source's records, that the plan knows nothing
 *     reads
 */
public record Vertex(
    int id,
    Step step,
    Operation operation,
    List<Port> inputs,
    List<Port> sides,
    List<Port> outputs,
    @Nullable ErrorHandling errors,
    BitSet unread)
    implements Serializable {
  public Vertex(
      int id,
      Step step,
      Operation operation,
      List<Port> inputs,
      List<Port> sides,
      List<Port> outputs,
      @Nullable ErrorHandling errors) {
    this(id, step, operation, inputs, sides, outputs, errors, new BitSet());
  }

  public Vertex withUnread(BitSet fields) {
    return new Vertex(id, step, operation, inputs, sides, outputs, errors, fields);
  }

  /**
   * A copy with another operation and inputs. It keeps its id and outputs, so its consumers need no
   * change.
   */
  public Vertex rewired(Operation newOperation, List<Port> newInputs, List<Port> newSides) {
    return new Vertex(id, step, newOperation, newInputs, newSides, outputs, errors, unread);
  }
}
