package dev.trefoil.beam.run;

import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.ShuffleCodec;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.coders.CoderException;
import org.apache.beam.sdk.coders.SerializableCoder;

/**
 * Encodes what tasks send each other. Runs, pieces and samples take the {@link ShuffleCodec}, and
 * the rest, of which there are a few for each unit of work, takes Java serialization.
 */
final class ValueCoder extends AtomicCoder<Serializable> {
  private static final long serialVersionUID = 1;
  private static final int RUN = 0;
  private static final int SAMPLE = 1;
  private static final int OTHER = 2;

  private final SerializableCoder<Serializable> serialization =
      SerializableCoder.of(Serializable.class);

  @Override
  public void encode(Serializable value, OutputStream out) throws IOException {
    if (value instanceof SortedRun run) {
      out.write(RUN);
      ShuffleCodec.writeRun(run, out);
    } else if (value instanceof KeySample sample) {
      out.write(SAMPLE);
      ShuffleCodec.writeSample(sample, out);
    } else {
      out.write(OTHER);
      serialization.encode(value, out);
    }
  }

  @Override
  public Serializable decode(InputStream in) throws IOException {
    return switch (in.read()) {
      case RUN -> ShuffleCodec.readRun(in);
      case SAMPLE -> ShuffleCodec.readSample(in);
      case OTHER -> serialization.decode(in);
      default -> throw new CoderException("a value from another task is cut short or damaged");
    };
  }

  @Override
  public void verifyDeterministic() throws NonDeterministicException {
    serialization.verifyDeterministic();
  }
}
