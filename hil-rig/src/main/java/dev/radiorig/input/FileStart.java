package dev.radiorig.input;

import java.util.regex.Pattern;

/** The start of a file's text, from which a format tells whether the file is its own. */
public final class FileStart {
  private final String text;
  private final String code;

  public FileStart(InputFile file) {
    text = file.head().strip();
    code = text.replaceAll("(?s)/\\*.*?\\*/", "").replaceAll("(?m)^\\h*(//|#).*", "").strip();
  }

  /** Without the white space around it. */
  public String text() {
    return text;
  }

  public boolean startsWith(String regex) {
    return Pattern.compile(regex).matcher(text).lookingAt();
  }

  public boolean contains(String regex) {
    return Pattern.compile(regex).matcher(text).find();
  }

  /** As {@link #startsWith}, after comments in the style of C and of the shell are taken out. */
  public boolean codeStartsWith(String regex) {
    return Pattern.compile(regex).matcher(code).lookingAt();
  }

  /** As {@link #contains}, after comments are taken out. */
  public boolean codeContains(String regex) {
    return Pattern.compile(regex).matcher(code).find();
  }
}
