package dev.trefoil.beam.run;

import dev.trefoil.pipeline.execution.RunnerSupport;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import org.apache.beam.sdk.coders.CustomCoder;

/** Encodes an object as its number, for a runner whose tasks share one heap. */
final class ReferenceCoder extends CustomCoder<Serializable> {
  private static final long serialVersionUID = 1;

  private final RunnerSupport.References references;

  ReferenceCoder(RunnerSupport.References references) {
    this.references = references;
  }

  @Override
  public void encode(Serializable value, OutputStream out) throws IOException {
    new DataOutputStream(out).writeInt(references.numberOf(value));
  }

  @Override
  public Serializable decode(InputStream in) throws IOException {
    return references.get(new DataInputStream(in).readInt());
  }
}
