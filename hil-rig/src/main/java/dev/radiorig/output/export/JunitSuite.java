package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.verdict.Check;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** A test suite in the XML that CI servers read. */
public record JunitSuite(String name, String className, long millis, List<Check> cases) {
  public void write(OutputStream out) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\""
                + xml(name)
                + "\" tests=\""
                + cases.size()
                + "\" failures=\""
                + Check.count(cases, Check.Outcome.FAILURE)
                + "\" errors=\""
                + Check.count(cases, Check.Outcome.ERROR)
                + "\" skipped=\""
                + Check.count(cases, Check.Outcome.SKIPPED)
                + "\" time=\""
                + millis / 1000.0
                + "\">\n");
    for (Check test : cases) {
      String content =
          (test.outcome() == Check.Outcome.PASS ? "" : element(test))
              + (test.output().isEmpty()
                  ? ""
                  : "    <system-out>" + xml(test.output()) + "</system-out>\n");
      text.append("  <testcase classname=\"" + xml(className) + "\" name=\"" + xml(test.name()))
          .append(content.isEmpty() ? "\"/>\n" : "\">\n" + content + "  </testcase>\n");
    }
    out.write(text.append("</testsuite>\n").toString().getBytes(UTF_8));
  }

  /** GitLab shows only the element's text, and other servers begin with its message. */
  private static String element(Check test) {
    String tag = test.outcome().name().toLowerCase(Locale.ROOT);
    String text = test.output().isEmpty() ? test.message() : test.message() + "\n" + test.output();
    return "    <"
        + tag
        + " message=\""
        + xml(test.message())
        + "\">"
        + xml(text)
        + "</"
        + tag
        + ">\n";
  }

  private static String xml(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
