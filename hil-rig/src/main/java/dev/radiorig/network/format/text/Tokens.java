package dev.radiorig.network.format.text;

import dev.radiorig.input.Limits;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.io.Reader;

/** Splits GML and DOT into words, strings and punctuation, without their comments. */
final class Tokens {
  /** A token; {@code quoted} tells the string "{" from the brace. */
  record Token(String text, boolean quoted) {
    boolean is(String symbol) {
      return !quoted && text.equalsIgnoreCase(symbol);
    }

    boolean isName() {
      return quoted || !(text.isEmpty() || PUNCTUATION.contains(text) || is("--") || is("->"));
    }
  }

  static final Token END = new Token("", false);

  private static final String PUNCTUATION = "{}[];,=:";

  private final TopologyBuilder builder;
  private final Reader text;
  private final boolean dot;
  private int current;
  private int following;
  private long line = 1;
  private Token ahead;
  private long aheadLine;
  private int depth;

  /**
   * In DOT a backslash escapes a quotation mark and strings can be joined with +; in GML neither is
   * so.
   */
  Tokens(TopologyBuilder builder, Reader text, boolean dot) throws IOException {
    this.builder = builder;
    this.text = text;
    this.dot = dot;
    current = text.read();
    following = text.read();
    ahead = scan();
  }

  Token peek() {
    return ahead;
  }

  Token next() throws IOException {
    Token token = ahead;
    builder.at(aheadLine);
    depth += token.is("{") || token.is("[") ? 1 : token.is("}") || token.is("]") ? -1 : 0;
    if (depth > Limits.NESTING) {
      throw builder.error("brackets are nested deeper than the limit of " + Limits.NESTING);
    }
    ahead = scan();
    return token;
  }

  /** Takes the next token if it is this symbol or keyword. */
  boolean accept(String symbol) throws IOException {
    return ahead.is(symbol) && next().is(symbol);
  }

  void expect(String symbol) throws IOException {
    if (!accept(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  String name(String expected) throws IOException {
    if (!ahead.isName()) {
      throw unexpected(expected);
    }
    return next().text();
  }

  InputException unexpected(String expected) {
    return builder
        .file()
        .error(
            aheadLine,
            "expected "
                + expected
                + ", found "
                + (ahead.equals(END)
                    ? "the end of the file"
                    : "'" + Text.excerpt(ahead.text(), 40) + "'"));
  }

  private char advance() throws IOException {
    int taken = current;
    line += taken == '\n' || (taken == '\r' && following != '\n') ? 1 : 0;
    current = following;
    following = text.read();
    return (char) taken;
  }

  private Token scan() throws IOException {
    skipBlanks();
    aheadLine = line;
    if (current < 0) {
      return END;
    }
    if (current == '"') {
      return new Token(string(), true);
    }
    if (current == '<' && dot) {
      return new Token(markup(), true);
    }
    if (PUNCTUATION.indexOf(current) >= 0) {
      return new Token(String.valueOf(advance()), false);
    }
    if (atEdgeOperator()) {
      return new Token(new String(new char[] {advance(), advance()}), false);
    }
    StringBuilder word = new StringBuilder();
    while (!isBlank(current)
        && current >= 0
        && current != '"'
        && PUNCTUATION.indexOf(current) < 0
        && !atEdgeOperator()
        && !atSlashComment()) {
      take(word);
    }
    return new Token(word.toString(), false);
  }

  private boolean atEdgeOperator() {
    return current == '-' && (following == '-' || following == '>');
  }

  private boolean atSlashComment() {
    return current == '/' && (following == '/' || following == '*');
  }

  private static boolean isBlank(int c) {
    return c >= 0 && (c <= ' ' || Character.isSpaceChar(c));
  }

  private void skipBlanks() throws IOException {
    while (isBlank(current) || current == '#' || atSlashComment()) {
      if (isBlank(current)) {
        advance();
      } else if (current == '/' && following == '*') {
        advance();
        do {
          advance();
        } while (current >= 0 && !(current == '*' && following == '/'));
        advance();
        advance();
      } else {
        while (current >= 0 && current != '\n' && current != '\r') {
          advance();
        }
      }
    }
  }

  private String string() throws IOException {
    StringBuilder string = new StringBuilder();
    advance();
    while (current != '"') {
      if (dot && current == '\\' && (following == '\n' || following == '\r')) {
        do {
          advance();
        } while (current == '\n' || current == '\r');
        continue;
      }
      if (dot && current == '\\' && (following == '"' || following == '\\')) {
        advance();
      }
      take(string);
    }
    advance();
    skipBlanks();
    if (dot && current == '+') {
      advance();
      skipBlanks();
      if (current != '"' || ++depth > Limits.NESTING) {
        throw builder
            .file()
            .error(line, "expected a string after +, and at most " + Limits.NESTING + " of them");
      }
      string.append(string());
      depth--;
    }
    return string.toString();
  }

  private String markup() throws IOException {
    StringBuilder markup = new StringBuilder();
    int open = 0;
    do {
      open += current == '<' ? 1 : current == '>' ? -1 : 0;
      take(markup);
    } while (open > 0);
    return markup.substring(1, markup.length() - 1);
  }

  private void take(StringBuilder token) throws IOException {
    if (current < 0 || token.length() > Limits.LINE_CHARS) {
      throw builder.file().error(aheadLine, "a string that begins here is never closed");
    }
    token.append(advance());
  }
}
