package dev.trefoil.cli.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.Markup;
import dev.trefoil.lang.types.Field;
import dev.trefoil.pipeline.graph.Port;
import java.io.IOException;
import java.io.InputStream;

/** An explanation as one page that loads nothing and runs no script. */
final class HtmlPage {
  private final Explanation explanation;
  private final StepSources sources;
  private final StringBuilder html = new StringBuilder();

  private HtmlPage(Explanation explanation, StepSources sources) {
    this.explanation = explanation;
    this.sources = sources;
  }

  static String of(Explanation explanation, StepSources sources) throws IOException {
    return new HtmlPage(explanation, sources).whole();
  }

  private String whole() throws IOException {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
        """);
    element("title", explanation.file());
    try (InputStream style = HtmlPage.class.getResourceAsStream("page.css")) {
      html.append("<style>\n").append(new String(style.readAllBytes(), UTF_8)).append("</style>\n");
    }
    html.append("</head>\n<body>\n<nav>\n")
        .append(Drawing.of(explanation))
        .append("</nav>\n<main>\n");
    element("h1", explanation.file());
    element("h2", "Stages");
    element(
        "p",
        "The steps of a stage are fused: each record passes through all of them without being encoded.");
    html.append("<ol>\n");
    for (Explanation.StageView stage : explanation.stages()) {
      html.append("<li>");
      element("b", String.join(", ", stage.steps()));
      element("div", String.join("; ", stage.notes()));
      html.append("</li>\n");
    }
    html.append("</ol>\n");
    element("h2", "Steps");
    for (int i = 0; i < explanation.steps().size(); i++) {
      step(i, explanation.steps().get(i));
    }
    return html.append("</main>\n</body>\n</html>\n").toString();
  }

  private void step(int index, Explanation.StepView view) {
    html.append("<section id=\"step-").append(index).append("\">\n");
    element("h3", view.step().name());
    for (Explanation.Wire wire : view.inputs()) {
      html.append(wire.kind() == Explanation.Kind.LOOKUP ? "<p>Looks up in " : "<p>Takes ")
          .append("<a href=\"#step-")
          .append(wire.from())
          .append("\">")
          .append(Markup.text(explanation.reference(wire)))
          .append("</a></p>\n");
    }
    view.ordered().ifPresent(reason -> element("p", "Runs in order, because it " + reason));
    for (StepSources.CodeExcerpt source : sources.of(view.step())) {
      element("h4", source.place());
      element("pre", source.text());
    }
    html.append("<div class=\"outputs\">\n");
    view.outputs().forEach(this::schema);
    html.append("</div>\n");
    for (String java : view.java()) {
      html.append("<details><summary>Generated Java</summary>");
      element("pre", java);
      html.append("</details>\n");
    }
    html.append("</section>\n");
  }

  private void schema(Port port) {
    html.append("<table>");
    element("caption", "Gives " + port.name());
    for (Field field : port.type().fields()) {
      html.append("<tr>");
      element("th", field.name());
      element("td", TextPage.describe(field));
      html.append("</tr>");
    }
    html.append("</table>\n");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(Markup.text(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }
}
