package dev.trefoil.samples.ltsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.contract.FileFormatContract;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;

class LtsvFormatTest extends FileFormatContract {
  @Override
  protected FileFormat format() {
    return new LtsvFormat();
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected Example example() {
    byte[] file = "n:1\tpath:/a:b\nn:x\tpath:/c\npath:/é\tn:3\nno label\n".getBytes(UTF_8);
    RecordType fields =
        new RecordType(
            "Hit", List.of(Field.of("n", Primitive.INTEGER), Field.of("path", Primitive.STRING)));
    return new Example(
        sourceOf(new MemoryFile(file, "a.ltsv"), fields),
        List.of(List.of(1, "/a:b"), List.of(3, "/é")),
        List.of("a.ltsv:2", "a.ltsv:4"));
  }
}
