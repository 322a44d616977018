package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** A test suite in the XML that CI servers read. */
public record JunitSuite(String name, String className, long millis, List<Case> cases) {
  private static final int PROBLEMS_SHOWN = 20;

  /** How a case ended. All but the first are named after their XML elements. */
  public enum Outcome {
    PASS,
    FAILURE,
    ERROR,
    SKIPPED
  }

  /**
   * A test case.
   *
   * @param output text that goes with it, whatever the outcome
   */
  public record Case(String name, Outcome outcome, String message, String output) {
    public Case(String name, Outcome outcome, String message) {
      this(name, outcome, message, "");
    }

    static Case failingIf(String name, List<String> problems, String prefix) {
      return new Case(
          name,
          problems.isEmpty() ? Outcome.PASS : Outcome.FAILURE,
          prefix
              + problems.stream().limit(PROBLEMS_SHOWN).collect(joining("; "))
              + (problems.size() > PROBLEMS_SHOWN
                  ? "; and " + (problems.size() - PROBLEMS_SHOWN) + " more"
                  : ""));
    }

    Case withOutput(String text) {
      return new Case(name, outcome, message, text);
    }
  }

  public long count(Outcome outcome) {
    return cases.stream().filter(test -> test.outcome() == outcome).count();
  }

  public void write(OutputStream out) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\""
                + xml(name)
                + "\" tests=\""
                + cases.size()
                + "\" failures=\""
                + count(Outcome.FAILURE)
                + "\" errors=\""
                + count(Outcome.ERROR)
                + "\" skipped=\""
                + count(Outcome.SKIPPED)
                + "\" time=\""
                + millis / 1000.0
                + "\">\n");
    for (Case test : cases) {
      String content =
          (test.outcome() == Outcome.PASS
                  ? ""
                  : "    <"
                      + test.outcome().name().toLowerCase(Locale.ROOT)
                      + " message=\""
                      + xml(test.message())
                      + "\"/>\n")
              + (test.output().isEmpty()
                  ? ""
                  : "    <system-out>" + xml(test.output()) + "</system-out>\n");
      text.append("  <testcase classname=\"" + xml(className) + "\" name=\"" + xml(test.name()))
          .append(content.isEmpty() ? "\"/>\n" : "\">\n" + content + "  </testcase>\n");
    }
    out.write(text.append("</testsuite>\n").toString().getBytes(UTF_8));
  }

  private static String xml(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
