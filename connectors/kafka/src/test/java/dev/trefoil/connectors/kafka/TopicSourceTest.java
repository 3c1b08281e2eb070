package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.contract.SourceContract;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.testbroker.KafkaBroker;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedBroker.class)
class TopicSourceTest extends SourceContract {
  private final KafkaBroker broker;

  TopicSourceTest(KafkaBroker broker) {
    this.broker = broker;
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected boolean consumes() {
    return true;
  }

  @Override
  protected Example example() throws Exception {
    String name = "contract-" + Workspace.uniqueName();
    TestTopic filled = new TestTopic(broker.address(), name).create(2, Map.of());
    filled.send(0, "{\"item\":\"pin\",\"count\":1}");
    filled.send(
        1,
        "{\"item\":\"nut\",\"count\":4}",
        "{\"item\":\"screw\",\"count\":\"many\"}",
        "{\"item\":\"washer\",\"count\":6}");
    Topic topic = Topic.ofStep(broker.address(), name, Map.of("group.id", name));
    RecordType fields =
        new RecordType(
            "Stock",
            List.of(Field.of("item", Primitive.STRING), Field.of("count", Primitive.LONG)));
    return new Example(
        new TopicSource(topic, 0, Payload.JSON, fields),
        List.of(List.of("pin", 1L), List.of("nut", 4L), List.of("washer", 6L)),
        List.of(topic + "/1:1"));
  }
}
