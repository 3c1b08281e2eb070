package dev.trefoil.connectors.files.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.contract.FileFormatContract;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;

class JsonFileFormatTest extends FileFormatContract {
  @Override
  protected FileFormat format() {
    return new JsonFileFormat();
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected Example example() {
    byte[] content =
        """
      {"item": "nut", "count": 4}
      {"item": "long\\nbolt", "count": 5}

      {"item": "screw", "count": "many"}
      {"item": "washer", "count": 6}
      """
            .getBytes(UTF_8);
    RecordType fields =
        new RecordType(
            "Stock",
            List.of(Field.of("item", Primitive.STRING), Field.of("count", Primitive.LONG)));
    return new Example(
        sourceOf(new MemoryFile(content, "stock"), fields),
        List.of(List.of("nut", 4L), List.of("long\nbolt", 5L), List.of("washer", 6L)),
        List.of("stock:4"));
  }
}
