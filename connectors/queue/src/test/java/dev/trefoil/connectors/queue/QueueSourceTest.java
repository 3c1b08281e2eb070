package dev.trefoil.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.contract.PlainSourceContext;
import dev.trefoil.connectors.contract.SourceContract;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class QueueSourceTest extends SourceContract {
  @TempDir Path folder;

  @Override
  protected boolean consumes() {
    return true;
  }

  @Override
  protected Example example() throws IOException {
    QueueName name =
        new QueueName("stock", folder.resolve("stock").toString(), PlainSourceContext.NOWHERE);
    try (MessageQueue queue = name.open()) {
      queue.push(
          Stream.of(
                  "{\"item\":\"nut\",\"count\":4}",
                  "{\"item\":\"screw\",\"count\":\"many\"}",
                  "{\"item\":\"washer\",\"count\":6}")
              .map(text -> text.getBytes(UTF_8))
              .toList());
    }
    RecordType fields =
        new RecordType(
            "Stock",
            List.of(Field.of("item", Primitive.STRING), Field.of("count", Primitive.LONG)));
    return new Example(
        new QueueSource(name, fields, false, -1, null),
        List.of(List.of("nut", 4L), List.of("washer", 6L)),
        List.of("stock:2"));
  }
}
